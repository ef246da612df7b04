label-error = Erreur
label-warning = Avertissement
label-suggestion = Suggestion
label-inferred = Déduit par des règles
tracking-pages = Pages avec des avertissements de Gardener
tracking-categories = Catégories avec des avertissements de Gardener
warning-overflow = Il y a d’autres violations de « { $constraint } ».
