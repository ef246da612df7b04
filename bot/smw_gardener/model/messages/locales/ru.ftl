label-error = Ошибка
label-warning = Предупреждение
label-suggestion = Совет
label-inferred = Выведено по правилам
tracking-pages = Страницы с предупреждениями Gardener
tracking-categories = Категории с предупреждениями Gardener
warning-overflow = Есть и другие нарушения ограничения «{ $constraint }».
