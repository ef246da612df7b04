label-error = Fout
label-warning = Waarschuwing
label-suggestion = Suggestie
label-inferred = Afgeleid met regels
tracking-pages = Pagina's met Gardener-waarschuwingen
tracking-categories = Categorieën met Gardener-waarschuwingen
warning-overflow = Er zijn meer schendingen van ‘{ $constraint }’.
