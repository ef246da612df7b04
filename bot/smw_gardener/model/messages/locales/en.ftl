label-error = Error
label-warning = Warning
label-suggestion = Suggestion
label-inferred = Inferred by rules
tracking-pages = Pages with constraint violations
tracking-categories = Categories with constraint violations
warning-overflow = There are more violations of "{ $constraint }".
