label-error = Fehler
label-warning = Warnung
label-suggestion = Vorschlag
label-inferred = Durch Regeln abgeleitet
tracking-pages = Seiten mit Gardener-Warnungen
tracking-categories = Kategorien mit Gardener-Warnungen
warning-overflow = Es gibt weitere Verstöße gegen „{ $constraint }“.
