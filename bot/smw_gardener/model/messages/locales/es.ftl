label-error = Error
label-warning = Advertencia
label-suggestion = Sugerencia
label-inferred = Inferido por reglas
tracking-pages = Páginas con advertencias de Gardener
tracking-categories = Categorías con advertencias de Gardener
warning-overflow = Hay más infracciones de «{ $constraint }».
