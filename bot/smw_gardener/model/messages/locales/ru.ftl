### Russian. A language model wrote this translation of en.ftl, which has the notes. Corrections are welcome.

## Labels of the block

label-error = Ошибка
label-warning = Предупреждение
label-suggestion = Совет
label-inferred = Выведено по правилам

## Titles of the tracking categories

tracking-pages = Страницы с предупреждениями Gardener
tracking-categories = Категории с предупреждениями Gardener

## Warnings of the constraint library

check-one-of = На странице { $page } свойство { $property } имеет значение { $value }, а допустимы только эти: { $values }.
check-none-of = На странице { $page } свойство { $property } имеет недопустимое значение { $value }.
check-pattern = На странице { $page } свойство { $property } имеет значение { $value }, которое не соответствует образцу { $pattern }
check-min = На странице { $page } свойство { $property } имеет значение { $value }, которое меньше минимума: { $limit }.
check-max = На странице { $page } свойство { $property } имеет значение { $value }, которое больше максимума: { $limit }.
check-at-most = На странице { $page } значение свойства { $property } ({ $value }) не должно быть больше, чем { $other } ({ $other_value }).
check-at-least = На странице { $page } значение свойства { $property } ({ $value }) не должно быть меньше, чем { $other } ({ $other_value }).
check-less-than = На странице { $page } значение свойства { $property } ({ $value }) должно быть меньше, чем { $other } ({ $other_value }).
check-more-than = На странице { $page } значение свойства { $property } ({ $value }) должно быть больше, чем { $other } ({ $other_value }).
check-equal-to = На странице { $page } значение свойства { $property } ({ $value }) должно совпадать с { $other } ({ $other_value }).
check-different-from = На странице { $page } свойства { $property } и { $other } имеют одно значение { $value }, а должны различаться.
check-needs-value = Странице { $page } нужно значение свойства { $property } (минимум { $count }).
check-min-count =
    Свойству { $property } нужно минимум { $count ->
        [one] { $count } значение
        [many] { $count } значений
       *[other] { $count } значения
    }, а на странице { $page } указано { $found }: { $values }.
check-max-count =
    Свойство { $property } допускает максимум { $count ->
        [one] { $count } значение
        [many] { $count } значений
       *[other] { $count } значения
    }, а на странице { $page } указано { $found }: { $values }.
check-value-exists = На странице { $page } свойство { $property } имеет значение { $value }, но такой страницы нет. Создайте её или исправьте значение.
check-value-namespace = На странице { $page } свойство { $property } имеет значение { $value }, а допустимы только страницы из этих пространств имён: { $namespaces }.
check-value-category = На странице { $page } свойство { $property } имеет значение { $value }, но { $value } не входит в { $category }.
check-requires = На странице { $page } указано свойство { $property } ({ $value }), поэтому нужно и значение свойства { $other }.
check-conflicts-with = На странице { $page } указаны свойства { $property } ({ $value }) и { $other } ({ $other_value }), которые исключают друг друга.
check-value-requires = На странице { $page } свойство { $property } имеет значение { $value }, поэтому странице { $value } нужно значение свойства { $other }.
check-value-conflicts-with = На странице { $page } свойство { $property } имеет значение { $value }, поэтому на странице { $value } не должно быть свойства { $other } ({ $other_value }).
check-symmetric = На странице { $page } свойство { $property } имеет значение { $value }, поэтому и на странице { $value } свойство { $property } должно иметь значение { $page }.
check-inverse = На странице { $page } свойство { $property } имеет значение { $value }, поэтому на странице { $value } свойство { $other } должно иметь значение { $page }.

## Warnings of the vocabulary, and about the schema

check-functional = Свойство { $property } допускает одно значение, а на странице { $page } указано { $found }: { $values }. Удалите неверное.
check-max-cardinality =
    Свойство { $property } допускает максимум { $count ->
        [one] { $count } значение
        [many] { $count } значений
       *[other] { $count } значения
    }, а на странице { $page } указано { $found }: { $values }. Удалите неверное.
check-unique = Значение свойства { $property } должно быть уникальным, но { $value } указано и на странице { $page }, и на странице { $other }.
check-unique-many = Значение свойства { $property } должно быть уникальным, но { $value } указано на странице { $page } и ещё как минимум на десяти страницах.
check-asymmetric = Свойство { $property } не должно действовать в обе стороны, но { $page } и { $other } указывают друг на друга.
check-irreflexive = Страница { $page } не должна быть собственным значением свойства { $property }.
check-acyclic = Свойство { $property } не должно образовывать цикл, но ведёт от страницы { $page } к странице { $other } и обратно.
check-subject-category = На странице { $page } указано свойство { $property }, которое предназначено для страниц из { $category }.
check-category-requires = Страница { $page } входит в { $category }, поэтому ей нужно значение свойства { $property }.
check-min-cardinality = Страница { $page } входит в { $category }, поэтому ей нужно значение свойства { $property } (минимум { $count }).
check-disjoint-categories = Страница { $page } входит и в { $one }, и в { $other }, а они исключают друг друга.
check-disjoint-properties = На странице { $page } значение { $value } имеют свойства { $one } и { $other }, которые исключают друг друга.
check-category-cycle = { $category } входит в { $parent }, которая сама вложена в { $category }. Удалите одну из ссылок на категории в этом цикле.
check-property-cycle = { $property } — подсвойство свойства { $parent }, которое само подчинено свойству { $property }. Удалите одну из этих связей в цикле.
check-negative-cardinality = У свойства { $property } кратность { $count }, но значений не может быть меньше 0. Укажите 0 или больше.
check-impossible-cardinality = Кратность свойства { $property } невыполнима: минимум { $least } и максимум { $most }. Измените одно из чисел.
check-impossible-below = Кратность свойства { $property } невыполнима: нужно минимум { $least }, а родительское свойство { $parent } допускает максимум { $most }. Измените одно из чисел.
check-unusable-limit = «{ $limit }» не может быть границей для свойства { $property }. И свойство, и граница должны быть числами, величинами или датами.
check-domain = На странице { $page } указано свойство { $property }, но она не входит ни в одну из категорий, для которых оно предназначено: { $categories }. Добавьте категорию или удалите значение.
check-domain-unused = На странице { $page } указано свойство { $property }, но она не входит ни в одну из категорий, для которых оно предназначено: { $categories }. У { $unused } нет ни страницы, ни элементов: проверьте написание на странице свойства { $property }.
check-range = На странице { $page } свойство { $property } имеет значение { $value }, но { $value } не входит ни в одну из ожидаемых категорий: { $categories }. Исправьте значение или добавьте категорию на страницу { $value }.

## Warnings of OWL and RDFS

check-datatype = { $value } не является значением типа { $type }.
check-datatype-of = Значение { $value } свойства { $property } не относится к типу { $type }.
check-same-and-different = { $page } и { $other } одновременно совпадают и различаются.
check-denied = На странице { $page } свойство { $property } имеет значение { $value }, а это явно отрицается.
check-empty-class = { $page } входит в класс, у которого не может быть элементов.
check-complement = { $page } входит и в { $category }, и в дополнение этого класса.
check-no-value = На странице { $page } не должно быть значений свойства { $property }, но указано { $value }.
check-no-value-in = На странице { $page } у свойства { $property } не должно быть значений из { $category }, но указано { $value }.
check-all-different = { $page } совпадает с другим элементом списка различных объектов.
check-same-values = Свойство { $property } допускает одно значение, поэтому эти значения должны были бы совпадать: { $values }.
check-same-pages = У этих страниц общее значение { $value } свойства { $property }, поэтому они должны были бы совпадать: { $pages }.
check-same-key = У этих страниц одинаков ключ { $key } класса { $category }, поэтому они должны были бы совпадать: { $pages }.
check-same-values-on = На странице { $page } допустимо одно значение свойства { $property }, поэтому эти значения должны были бы совпадать: { $values }.
check-same-values-in = На странице { $page } допустимо одно значение свойства { $property } из { $category }, поэтому эти значения должны были бы совпадать: { $values }.
check-same-as = Указано, что { $page } и { $other } — одно и то же. Если это так, сделайте одну страницу перенаправлением на другую.
check-differs-from-itself = Указано, что страница { $page } отличается от самой себя или от перенаправления на неё.

## Other warnings

warning-overflow = Есть и другие нарушения ограничения «{ $constraint }».
warning-rejected = Вики отклонила «{ $text }» как значение свойства { $property } на странице { $page }.
warning-correct-it = Исправьте это значение.
warning-in-both = Страница { $page } входит и в { $one }, и в { $other }.
warning-has-both = На странице { $page } значение { $value } имеют и { $one }, и { $other }.
warning-breaks = Страница { $page } нарушает ограничение «{ $constraint }».
warning-breaks-because = Страница { $page } нарушает ограничение «{ $constraint }»: { $reason }.
warning-inconsistent = Противоречие по правилу «{ $rule }».
warning-inconsistent-values = Противоречие по правилу «{ $rule }»: { $values }.

## Warnings for "if" and "require"

require-because = Страница { $page } { $cause }, поэтому она должна { $demand }
require-always = Страница { $page } должна { $demand }
require-unmet = { $requirement }.
require-has-none = { $requirement }, но значений нет.
require-has = { $requirement }, но указано: { $found }.
require-named-by-none = { $requirement }, но она не указана ни на одной странице.
require-named-by = { $requirement }, но она указана здесь: { $found }.
require-total = { $requirement }, а на деле оно равно { $found }.

## A query in words

query-reason = { $page } { $condition }
query-is =
    { $form ->
        [must] быть { $what }
        [that] { $what }
       *[is] — { $what }
    }
query-not =
    { $form ->
        [must] не { $demand }
       *[is] не отвечает условию «{ $demand }»
    }
query-in =
    { $form ->
        [must] входить в { $group }
       *[is] входит в { $group }
    }
query-not-in =
    { $form ->
        [must] не входить в { $group }
       *[is] не входит в { $group }
    }
query-in-namespace =
    { $form ->
        [must] находиться в пространстве имён { $namespace }
       *[is] находится в пространстве имён { $namespace }
    }
query-has =
    { $form ->
        [must] иметь значение { $value } свойства { $property }
       *[is] имеет значение { $value } свойства { $property }
    }
query-lacks =
    { $form ->
        [must] не иметь значения { $value } свойства { $property }
       *[is] не имеет значения { $value } свойства { $property }
    }
query-has-any =
    { $form ->
        [must] иметь значение свойства { $property }
       *[is] имеет значение свойства { $property }
    }
query-lacks-any =
    { $form ->
        [must] не иметь значения свойства { $property }
       *[is] не имеет значения свойства { $property }
    }
query-named-by =
    { $form ->
        [must] быть значением свойства { $property } на странице { $page }
       *[is] является значением свойства { $property } на странице { $page }
    }
query-not-named-by =
    { $form ->
        [must] не быть значением свойства { $property } на странице { $page }
       *[is] не является значением свойства { $property } на странице { $page }
    }
query-named =
    { $form ->
        [must] быть значением свойства { $property } на какой-либо странице
       *[is] является значением свойства { $property } на какой-либо странице
    }
query-not-named =
    { $form ->
        [must] не быть значением свойства { $property } ни на одной странице
       *[is] не является значением свойства { $property } ни на одной странице
    }
query-has-total =
    { $form ->
        [must] иметь { $total } свойства { $property }
       *[is] имеет { $total } свойства { $property }
    }
query-value-that = { $clause }, которое { $condition }
query-page-that = { $clause }, которая { $condition }
query-total-that = { $clause }, и это число { $condition }
total-count = количество { $values }
total-sum = сумму { $values }
total-min = наименьшее из { $values }
total-max = наибольшее из { $values }
total-of-all = значений
total-of-some = подходящих значений

## What a value or a page is, for $what in query-is

value-not = не { $value }
value-less = меньше { $value }
value-at-most = не больше { $value }
value-more = больше { $value }
value-at-least = не меньше { $value }
value-like = вида «{ $pattern }»
value-unlike = не вида «{ $pattern }»
value-within = в пределах { $distance } от { $place }
value-beyond = дальше { $distance } от { $place }
value-below = из числа { $category } и её подкатегорий
date-before = раньше, чем { $value }
date-until = не позже, чем { $value }
date-after = позже, чем { $value }
date-from = не раньше, чем { $value }
title-before = по алфавиту раньше, чем { $value }
title-until = по алфавиту не позже, чем { $value }
title-after = по алфавиту позже, чем { $value }
title-from = по алфавиту не раньше, чем { $value }
title-like = с названием вида «{ $pattern }»
title-unlike = с названием не вида «{ $pattern }»
span-days =
    { $count ->
        [one] { $days } день
        [many] { $days } дней
       *[other] { $days } дня
    }
span-months =
    { $count ->
        [one] { $count } месяц
        [many] { $count } месяцев
       *[other] { $count } месяца
    }
span-years =
    { $count ->
        [one] { $count } год
        [many] { $count } лет
       *[other] { $count } года
    }

## Lists

list-and = { $first } и { $last }
list-or = { $first } или { $last }

## Words that stand where a name or a value would

word-so-on = так далее
word-today = сегодня
word-anything = чем угодно
word-main = статей
word-none = нет
word-it = она
word-some = любое значение
word-some-page = некоторая страница
word-no-page = ни одна страница
word-some-category = какую-либо категорию
word-some-property = любое
word-that-value = это значение

## The conditions of a logic program or a KWRL rule, and the facts behind an inferred one

fact-in = { $page } входит в { $category }
fact-not-in = { $page } не входит в { $category }
fact-none-in = ни одна страница не входит в { $category }
fact-has = { $page } имеет значение { $value } свойства «{ $property }»
fact-lacks = { $page } не имеет значения { $value } свойства «{ $property }»
fact-none-has = ни одна страница не имеет значения { $value } свойства «{ $property }»
fact-has-any = { $page } имеет значение свойства «{ $property }»
fact-lacks-any = { $page } не имеет значения свойства «{ $property }»
fact-none-has-any = ни одна страница не имеет значения свойства «{ $property }»
compare-equal = { $left } равно { $right }
compare-unequal = { $left } не равно { $right }
compare-less = { $left } меньше, чем { $right }
compare-below = { $left } меньше, чем { $right }
compare-at-most = { $left } не больше, чем { $right }
compare-more = { $left } больше, чем { $right }
compare-above = { $left } больше, чем { $right }
compare-at-least = { $left } не меньше, чем { $right }
kwrl-missing = { $missing }.
kwrl-missing-although = { $given }, но { $missing }.
kwrl-inconsistency = Противоречие: { $conditions }.
kwrl-inconsistency-details = Противоречие ({ $details }): { $conditions }.
kwrl-not = не ({ $clause })
kwrl-not-so = неверно, что { $clause }
kwrl-says = { $page } утверждает, что { $clause }
kwrl-does-not-say = { $page } не утверждает, что { $clause }
kwrl-exists = страница { $page } существует
kwrl-does-not-exist = страницы { $page } не существует
kwrl-annotated = { $page } имеет аннотацию
kwrl-not-annotated = { $page } не имеет такой аннотации
kwrl-opposite = противоположность { $category }
kwrl-or-opposite = { $category } или её противоположность
kwrl-of = { $first } от { $last }
kwrl-author = автор: { $values }
kwrl-date = начиная с { $values }
kwrl-origin = основание: { $values }
kwrl-agreement = согласие: { $values }
kwrl-no-author = автор неизвестен
kwrl-no-origin = указано человеком
kwrl-no-agreement = без оценок согласия

## Why a fact follows

reason-item = { $fact } ({ $reason })
reason-item-grounds = { $fact } ({ $reason }: { $grounds })
reason-rule = правило «{ $rule }»
reason-rule-file = указано в файле правил
reason-ontology = указано в { $file }
reason-default = { $reason }, и это значение по умолчанию
reason-stated-triple = { $page } содержит триплет о { $subject }
reason-default-space = { $page } не входит ни в какое другое пространство
reason-new = этого ещё нет на странице
because-subproperty = { $property } — подсвойство свойства { $parent }
because-subcategory = { $category } — подкатегория { $parent }
because-subclass = { $category } — подкласс { $parent }
because-own-subproperty = каждое свойство — подсвойство самого себя
because-own-subcategory = каждая категория — подкатегория самой себя
because-transitive = свойство { $property } транзитивно
because-symmetric = свойство { $property } симметрично
because-functional = свойство { $property } функционально
because-inverse-functional = свойство { $property } обратно функционально
because-inverse = свойство { $property } обратно свойству { $other }
because-chain = { $property } — это цепочка { $chain }
because-domain = область определения свойства { $property } — { $category }
because-range = область значений свойства { $property } — { $category }
because-equivalent = { $one } и { $other } эквивалентны
because-same = { $one } — то же, что { $other }
because-key = у них одинаков ключ класса { $category }
because-one-value = { $page } имеет не больше одного значения свойства { $property }
because-one-value-in = { $page } имеет не больше одного значения свойства { $property } из { $category }
because-meets-all = { $page } входит во все классы: { $classes }
because-member = { $page } входит в { $category }
because-some-value = { $page } имеет значение свойства { $property }
because-some-value-in = { $page } имеет значение свойства { $property } из { $category }
because-all-values-in = все значения свойства { $property } на странице { $page } входят в { $category }
because-class-value = { $page } входит в класс, элементы которого имеют значение { $value } свойства { $property }
because-value = { $page } имеет значение { $value } свойства { $property }
because-listed = { $page } числится среди элементов
because-intersection = { $category } — часть пересечения
because-union = { $category } — часть объединения
because-datatype = { $value } — значение типа { $type }

## Rules that are written on the wiki

rule-named = Правило «{ $name }»
rule-unnamed = Правило в { $call }
rule-broken = { $rule } не действует: { $fault }
rule-broken-kept = { $rule } нельзя применить, поэтому действует его последняя исправная версия: { $fault }
rule-called-indirectly = Правило на этой странице не действует. Вызывайте { $call } под этим именем и без условий.
rule-too-many = число разных локальных правил в вики превышает { $count }, поэтому это правило пропущено. Замените некоторые общими правилами.
rule-untrusted = Правила на этой странице не действуют.
rule-change-untrusted = Последнее изменение правил на этой странице не действует.
rule-trust-protect = Правила начнут действовать, когда страница будет защищена.
rule-trust-protect-or-save = Правила начнут действовать, когда страница будет защищена или её сохранит { $editors }.
rule-trust-groups = участник одной из групп { $groups }
rule-trust-export = По экспорту не видно, кому можно доверять: укажите редактора страницы в настройке trusted_users.

## Edit summaries

summary-inferred = выведено: { $facts }
summary-removed = удалено: { $facts }
summary-and-more = { $values } и ещё { $count }
summary-inferred-count =
    { $count ->
        [one] выведен { $count } факт
        [many] выведено { $count } фактов
       *[other] выведено { $count } факта
    } ({ $rules })
summary-removed-count =
    { $count ->
        [one] удалён { $count } факт
        [many] удалено { $count } фактов
       *[other] удалено { $count } факта
    }
summary-warned = добавлено предупреждение: { $constraints }
summary-cleared = снято предупреждение: { $constraints }
summary-cleared-count =
    снято { $count ->
        [one] { $count } предупреждение
        [many] { $count } предупреждений
       *[other] { $count } предупреждения
    }
summary-tidied = приведён в порядок текст бота ({ $output })
summary-moved = текст бота перенесён и остаётся в силе (новое место: { $output })
summary-undone = удалён текст бота ({ $output })
summary-self-revert = самоотмена
summary-report = отчёт обновлён. { $totals }
summary-report-emptied = отчёт очищен
summary-installed = создана страница для правил и предупреждений бота

## The report pages

index-about = Бот smw-gardener применяет правила этой вики. Он хранит выведенные факты и предупреждения в блоке в конце страницы или на странице данных и убирает строку, когда исчезает её причина.
index-violations = Нарушения
index-violations-about = страницы, которые нарушают ограничения.
index-problems = Проблемы
index-problems-about = неисправные правила и всё, что требует участия человека.
index-query = Нарушения можно вывести и запросом:
report-waiting = Бот заполнит этот раздел при следующем проходе.
report-no-violations = Ни одна страница не нарушает ограничений.
report-none-certain = Бесспорных нарушений нет. Сомнительные перечислены на странице проблем.
report-violations =
    { $count ->
        [one] { $count } нарушение
        [many] { $count } нарушений
       *[other] { $count } нарушения
    } на { $pages ->
        [one] { $pages } странице
       *[other] { $pages } страницах
    }.
report-column-constraint = Ограничение
report-column-severity = Важность
report-column-violations = Нарушения
report-error = ошибка
report-warning = предупреждение
report-suggestion = совет
report-more-constraints =
    Не показано ещё { $count ->
        [one] { $count } ограничение
        [many] { $count } ограничений
       *[other] { $count } ограничения
    } с нарушениями.
report-more = … и ещё { $count }.
report-heading-rules = Правила
report-heading-pages = Страницы
report-heading-unwritten = Выведенные факты, которые нельзя записать
report-heading-causes = Причины сомнений
report-heading-doubt = Под сомнением и оставлено как есть
report-totals = { $totals }.
report-totals-and-doubt = { $totals }; под сомнением: { $count }.
report-no-problems = Проблем нет
report-problem-count =
    { $count ->
        [one] { $count } проблема
        [many] { $count } проблем
       *[other] { $count } проблемы
    }
report-unwritten-count =
    { $count ->
        [one] { $count } незаписанный факт
        [many] { $count } незаписанных фактов
       *[other] { $count } незаписанных факта
    }
report-line = { $place }, строка { $line }
report-doubted-warning = Предупреждение: { $warning }
report-doubt-stays = { $what } (остаётся на странице), причина: { $cause }
report-doubt-held = { $what } (не записано), причина: { $cause }
doubt-same-for = То же относится к страницам: { $pages }.
doubt-other-pages =
    { $pages } и ещё { $count ->
        [one] { $count } страница
        [many] { $count } страниц
       *[other] { $count } страницы
    }
doubt-leaves =
    Из-за этого под сомнением { $count ->
        [one] { $count } факт или предупреждение
        [many] { $count } фактов или предупреждений
       *[other] { $count } факта или предупреждения
    }.

## Problems, causes of doubt, and why a fact is not written

remark-block = блок
remark-data-page = страница данных
remark-missing-page = страница не существует
remark-not-wikitext = страница не является вики-текстом
remark-redirect = страница является перенаправлением
remark-protected = страница защищена
remark-denied = вики не разрешает боту править страницу: { $words }
remark-opted-out = страница закрыта от ботов шаблоном { $one } или { $other }
remark-interface = страница относится к интерфейсу вики
remark-out-of-scope = страница вне области, заданной в настройках
remark-edit-war =
    правки бота здесь постоянно отменяют ({ $count ->
        [few] { $count } раза
       *[other] { $count } раз
    }), поэтому он не трогает страницу; исправьте правило или его исходные данные либо обработайте страницу с большим --max-reverts
remark-edit-loop = правки бота здесь зациклились бы; выясните, почему его правка меняет то, что он читает со страницы, устраните причину и отредактируйте эту страницу
remark-vocabulary = бот только читает свой словарь и никогда его не записывает
remark-special-property = это одно из специальных свойств SMW
remark-reserved-line = { $line } нельзя записать, так как { $reason }
remark-unclosed = незакрытый { $markup } на странице поглотил бы текст бота ({ $output }); закройте его
remark-changes-text = текст бота ({ $output }) нельзя изменить, не затронув собственный текст страницы
remark-no-room =
    текст бота ({ $output }) на этой странице не может занимать больше { $count ->
        [one] { $count } байта
       *[other] { $count } байт
    }
remark-unwritable-line = строку в тексте бота ({ $output }) нельзя сохранить: { $reason }
remark-reads-back = текст бота ({ $output }) нельзя записать так, чтобы он читался обратно
remark-stale = Текст бота ({ $output }) устарел, но { $reason }.
remark-stale-remedy = Текст бота ({ $output }) устарел, но { $reason }. Измените это или удалите текст вручную.
remark-left-out = Бот кое-что не включил в свой текст ({ $output }), так как { $reason }.
remark-outside-space = правило пишет только в пространстве знаний { $space }, а страница в него не входит
remark-not-semantic = SMW не хранит аннотации в пространстве имён этой страницы
remark-page-unread = страницу не удалось прочитать
remark-not-stored = это есть на странице, но SMW это не сохранила
remark-waits = это есть на странице, но ожидает утверждения
remark-removal-waits = удаление ожидает утверждения
remark-no-call = страница не вызывает { $call }
remark-data-template = Шаблон:Gardener data отсутствует или не включает страницы данных с заданным префиксом; удалите его, если он есть, и выполните init --install
remark-long-title = название её страницы данных было бы слишком длинным
remark-withheld = страница закрыта, а страница данных показала бы её всем
remark-on-its-way = он записан на странице данных и ждёт очереди заданий вики
remark-foreign-data = в хранилище SMW лежит версия её страницы данных, которую написал не бот или которой больше нет; это исправит запуск с сохранением
remark-no-subobject = на странице нет такого подобъекта
remark-nameless-subobject = к безымянному подобъекту нельзя ничего добавить
remark-reserved-name = это имя бот использует для своих предупреждений
remark-no-category = значение не является категорией
remark-category-member = страница категории внутри категории была бы её подклассом, а не элементом
remark-only-category = подкатегорией может быть только категория
remark-needs-maps = SMW хранит координаты только с расширением Maps
remark-only-property = подсвойством может быть только свойство, и только у другого свойства
remark-partly-read = Страница прочитана не полностью: { $reason }.
remark-unread = Страницу не удалось прочитать: { $reason }.
remark-not-evaluated = её аннотации зависят от вызова { $function }, который не вычисляется
remark-unknown-name = правило «{ $rule }»: в вики нет { $name }.
remark-misspelt-name = правило «{ $rule }»: в вики нет { $name }. Может быть, «{ $other }»?
remark-redirect-loop = Перенаправления образуют цикл: { $pages }. Направьте одно из них на настоящую страницу.
remark-unit-clash = Основная единица здесь — { $unit }, а у { $other } — { $other_unit }, поэтому равные величины считаются разными. Задайте обоим свойствам одну основную единицу.

## Names of the built-in constraints, in summaries and reports

name-max-cardinality = Максимальная кратность
name-min-cardinality = Минимальная кратность
name-impossible-cardinality = Невыполнимая кратность
name-disjoint-categories = Несовместимые категории
name-disjoint-properties = Несовместимые свойства
name-domain = Область определения
name-range = Область значений
name-category-cycle = Цикл категорий
name-property-cycle = Цикл свойств
name-unusable-limit = Непригодная граница
name-contradiction = Противоречие
name-broken-rule = Неисправное правило
name-rule-not-in-force = Правило не действует

## The values of Has characteristic

characteristic-transitive = Транзитивное
characteristic-symmetric = Симметричное
characteristic-functional = Функциональное
characteristic-inverse-functional = Обратно функциональное
characteristic-asymmetric = Асимметричное
characteristic-irreflexive = Антирефлексивное
characteristic-acyclic = Ациклическое
characteristic-existing-values = Существующие значения

## The vocabulary

term-has-characteristic = Имеет логическую характеристику
about-has-characteristic = На странице свойства. Значения «Транзитивное» и «Симметричное» порождают факты. «Функциональное», «Обратно функциональное», «Асимметричное», «Антирефлексивное», «Ациклическое» и «Существующие значения» проверяются.
term-inverse-of = Обратное свойство для
about-inverse-of = На странице свойства: каждое из двух свойств следует из другого в обратном направлении.
term-has-property-chain = Имеет цепочку свойств
about-has-property-chain = На странице свойства: оно следует из пути по этим свойствам.
term-has-domain = Имеет область определения
about-has-domain = На странице свойства: страница, где оно указано, помещается в эту категорию.
term-has-range = Имеет категорию значений
about-has-range = На странице свойства: страница, которая служит его значением, помещается в эту категорию.
term-equivalent-to = Логически эквивалентно
about-equivalent-to = На странице свойства или категории: каждое из двух следует из другого.
term-expects-subject-in = Ожидает субъект из
about-expects-subject-in = На странице свойства: страница, которая использует его вне этой категории, получает предупреждение.
term-expects-value-in = Ожидает значение из
about-expects-value-in = На странице свойства: значение вне этой категории вызывает предупреждение.
term-has-max-cardinality = Имеет максимальную кратность
about-has-max-cardinality = На странице свойства: страница с большим числом значений получает предупреждение.
term-has-min-cardinality = Имеет минимальную кратность
about-has-min-cardinality = На странице свойства. Страница получает предупреждение, если значений меньше, а она использует свойство или входит в его область определения.
term-requires-property = Требует свойство
about-requires-property = На странице категории или свойства: страницам из этой категории или с этим свойством нужно и указанное свойство.
term-disjoint-with = Не пересекается с
about-disjoint-with = На странице категории или свойства: у двух категорий не должно быть общих страниц, а у двух свойств — общего значения на одной странице.
term-conflicts-with-property = Несовместимо со свойством
about-conflicts-with-property = На странице свойства: страница, где указаны оба свойства, получает предупреждение.
term-value-requires-property = Значение требует свойство
about-value-requires-property = На странице свойства: каждому его значению нужно указанное свойство.
term-value-conflicts-with-property = Значение несовместимо со свойством
about-value-conflicts-with-property = На странице свойства: ни у одного его значения не должно быть указанного свойства.
term-expects-inverse = Ожидает обратное свойство
about-expects-inverse = На странице свойства: каждое его значение должно в ответ указывать на страницу этим свойством.
term-expects-minimum = Ожидает минимум
about-expects-minimum = На странице свойства: меньшее число, величина или более ранняя дата вызывает предупреждение.
term-expects-maximum = Ожидает максимум
about-expects-maximum = На странице свойства: большее число, величина или более поздняя дата вызывает предупреждение.
term-expects-pattern = Ожидает образец
about-expects-pattern = На странице свойства: значение, которое не соответствует целиком этому регулярному выражению, вызывает предупреждение.
term-forbids-value = Запрещает значение
about-forbids-value = На странице свойства: это значение вызывает предупреждение.
about-gardener-violation = Название ограничения, которое нарушает страница. Его задаёт только бот; его можно использовать в запросах.
about-triple-subject = В подобъекте с триплетом о другой странице: эта страница.
about-triple-predicate = В подобъекте с триплетом о другой странице: свойство или Property:rdf:type для категории.
about-triple-object = В подобъекте с триплетом о другой странице: значение, если это страница.
about-triple-value = В подобъекте с триплетом о другой странице: любое другое значение в том виде, как его вводят.

## The pages that "init --install" creates

page-property = Это свойство использует бот smw-gardener. Его тип — { $type }.
page-tracked-pages = Бот smw-gardener поместил предупреждение в конец каждой из этих страниц. Он уберёт его, когда причина будет устранена.
page-tracked-categories = Бот smw-gardener поместил предупреждение в конец каждой из этих категорий. Он уберёт его, когда причина будет устранена.
page-stop = Чтобы остановить smw-gardener, напишите причину под этим текстом. Удалите её, чтобы бот продолжил работу.
page-key = Ключ
page-meaning = Значение
page-trust = Оно действует во всей вики, если его страница защищена или последним её сохранил доверенный участник (по умолчанию администратор). Если его нельзя применить, бот объяснит причину в конце той страницы.
page-nowiki = Значение с фигурными скобками или с <code>|</code> вне квадратных скобок заключайте в <code>&lt;nowiki>…&lt;/nowiki></code>.
page-rule-title = Правило
page-rule = Правило для бота smw-gardener, который добавляет на страницы то, что из него следует. В виде запроса:
page-rule-default = С <code>default</code> вместо <code>then</code> значение действует, только пока на странице нет другого:
page-rule-logic = Или в виде логической программы:
page-rule-key-name = Для читателей, отчётов и описаний правок
page-rule-key-if = Запрос и аннотации, которые получают его результаты
page-rule-key-default = Вместо then: аннотации, которые действуют, если на странице нет другого значения этого свойства
page-rule-key-rule = Вместо них: логическая программа или правила на sKWRL либо KWRL
page-rule-key-where = Запрос. Правило делает выводы только о его результатах
page-rule-key-opt-in = Со значением «yes» действует только на страницах, которые называют его в [[Template:Gardener apply|Gardener apply]]
page-rule-key-reason = Почему следует факт, в нескольких словах
page-constraint-title = Ограничение
page-constraint = Ограничение для бота smw-gardener, который ставит предупреждение на каждую нарушающую его страницу. В виде двух запросов:
page-constraint-checks = Или в виде проверок одного свойства:
page-constraint-key-name = Для читателей и отчётов
page-constraint-key-if = Каждый результат первого запроса должен быть результатом второго
page-constraint-key-rule = Вместо этих двух: логическая программа, например <code>:- Person(x), not Has_SSN(x, y).</code>
page-constraint-key-skwrl = Вместо этих двух: правила о противоречиях на sKWRL или KWRL
page-constraint-key-property = Вместо require: свойство, к которому относятся проверки ниже
page-constraint-key-one-of = Разрешённые или запрещённые значения либо регулярное выражение для всего значения
page-constraint-key-min = Границы диапазона чисел, величин или дат
page-constraint-key-less-than = Другое свойство той же страницы
page-constraint-key-min-count = Сколько значений у страницы
page-constraint-key-value-exists = Страница значения существует («yes»), находится в пространстве имён или входит в категорию
page-constraint-key-requires = Другое свойство, которое должно или не должно быть у страницы либо у страницы значения
page-constraint-key-symmetric = Страница значения в ответ указывает на эту страницу: тем же свойством («yes») или другим
page-constraint-key-severity = error, warning или suggestion
page-constraint-key-message = Текст предупреждения. { $page } обозначает страницу, а { $value } в проверке — значение
page-constraint-key-except = Страницы-исключения через точку с запятой
page-constraint-key-where = Как в [[Template:Gardener rule|Gardener rule]]
page-row = Одна строка шаблонов [[Template:Gardener rule|Gardener rule]] и [[Template:Gardener constraint|Gardener constraint]]. Значение выводится простым текстом, чтобы запрос ничего не аннотировал.
page-row-empty = Пустое значение не даёт строки даже без ParserFunctions: оно указывает на параметр с пустым именем, который при вызове оставляют пустым.
page-apply = Включает правила и ограничения бота smw-gardener с пометкой <code>opt_in</code> для страницы, куда этот шаблон включён напрямую или через другой. Ничего не выводит.
page-domain = Правило для бота smw-gardener: если на странице с этим шаблоном указано свойство, она входит в категорию. Ничего не выводит.
page-lp = Правило для бота smw-gardener о странице, куда этот шаблон включён напрямую или через другой. Ничего не выводит.
page-lp-condition = Условие
page-lp-page = Страница
page-lp-category = входит или не входит в эту категорию
page-lp-property = имеет или не имеет значения этого свойства
page-lp-value = имеет или не имеет это значение
page-lp-head = <code>head</code> — это категория или свойство со значением. Без него страница получает предупреждение, когда выполняется <code>body</code>; его текст задают <code>name</code>, <code>message</code> и <code>severity</code>.
page-vote-shown = Согласие с «{ $annotation }» на странице { $target }: { $agreement }
page-vote = Показывает для правил бота smw-gardener, насколько вы согласны с аннотацией. Поместите шаблон на свою страницу участника сами: голос, добавленный или изменённый другим, не учитывается.
page-vote-key-page = Страница с аннотацией
page-vote-key-annotation = Категория или свойство со значением, без скобок
page-vote-key-value = От 1 (полное согласие) до -1 (полное несогласие)
page-vote-key-about = Для триплета о другой странице: эта другая страница

## Blocks and data pages

block-advice = Ведёт бот
data-page-notice = Бот smw-gardener хранит здесь выведенные факты и предупреждения для страницы { $page }. Он отменяет любую правку этой страницы.
help-warning-template = С помощью этого шаблона бот smw-gardener показывает свои сообщения этого уровня. Первый аргумент — название ограничения, второй — текст. Оформление можно менять, но не добавляйте аннотаций и категорий.
help-reasons-template = С помощью этого шаблона бот smw-gardener показывает причины своих фактов. Аргумент содержит элементы списка. Оформление можно менять, но не добавляйте аннотаций и категорий.
help-data-template = Включает факты и предупреждения, которые бот smw-gardener хранит для страницы на странице данных. Вызывайте его один раз на странице, лучше всего из шаблона карточки. Не меняйте его код: бот на него полагается.
help-data-revision = По этому свойству бот smw-gardener узнаёт, какая версия страницы данных дошла до страницы.
