### German. A language model wrote this translation of en.ftl, which has the notes. Corrections are welcome.

## Labels of the block

label-error = Fehler
label-warning = Warnung
label-suggestion = Vorschlag
label-inferred = Durch Regeln abgeleitet

## Titles of the tracking categories

tracking-pages = Seiten mit Gardener-Warnungen
tracking-categories = Kategorien mit Gardener-Warnungen

## Warnings of the constraint library

check-one-of = { $page } hat für { $property } den Wert { $value }, erlaubt sind aber nur diese: { $values }.
check-none-of = { $page } hat für { $property } den Wert { $value }, der nicht erlaubt ist.
check-pattern = { $page } hat für { $property } den Wert { $value }, der nicht zu diesem Muster passt: { $pattern }
check-min = { $page } hat für { $property } den Wert { $value }, der unter dem Minimum liegt: { $limit }.
check-max = { $page } hat für { $property } den Wert { $value }, der über dem Maximum liegt: { $limit }.
check-at-most = Bei { $page } darf { $property } ({ $value }) nicht über { $other } ({ $other_value }) liegen.
check-at-least = Bei { $page } darf { $property } ({ $value }) nicht unter { $other } ({ $other_value }) liegen.
check-less-than = Bei { $page } muss { $property } ({ $value }) unter { $other } ({ $other_value }) liegen.
check-more-than = Bei { $page } muss { $property } ({ $value }) über { $other } ({ $other_value }) liegen.
check-equal-to = Bei { $page } muss { $property } ({ $value }) mit { $other } ({ $other_value }) übereinstimmen.
check-different-from = { $page } hat den Wert { $value } für { $property } und für { $other }, die sich aber unterscheiden müssen.
check-needs-value = { $page } braucht einen Wert für { $property } (mindestens { $count }).
check-min-count =
    { $property } braucht mindestens { $count ->
        [one] { $count } Wert
       *[other] { $count } Werte
    }, aber { $page } hat { $found }: { $values }.
check-max-count =
    { $property } erlaubt höchstens { $count ->
        [one] { $count } Wert
       *[other] { $count } Werte
    }, aber { $page } hat { $found }: { $values }.
check-value-exists = { $page } hat für { $property } den Wert { $value }, aber diese Seite gibt es nicht. Bitte die Seite anlegen oder den Wert berichtigen.
check-value-namespace = { $page } hat für { $property } den Wert { $value }, erlaubt sind aber nur Seiten in diesen Namensräumen: { $namespaces }.
check-value-category = { $page } hat für { $property } den Wert { $value }, aber { $value } ist nicht in { $category }.
check-requires = { $page } hat { $property } ({ $value }) und braucht daher auch einen Wert für { $other }.
check-conflicts-with = { $page } hat sowohl { $property } ({ $value }) als auch { $other } ({ $other_value }), die einander ausschließen.
check-value-requires = { $page } hat für { $property } den Wert { $value }, daher braucht { $value } einen Wert für { $other }.
check-value-conflicts-with = { $page } hat für { $property } den Wert { $value }, daher darf { $value } keinen Wert für { $other } haben ({ $other_value }).
check-symmetric = { $page } hat für { $property } den Wert { $value }, daher muss auch { $value } für { $property } den Wert { $page } haben.
check-inverse = { $page } hat für { $property } den Wert { $value }, daher muss { $value } für { $other } den Wert { $page } haben.

## Warnings of the vocabulary, and about the schema

check-functional = { $property } erlaubt nur einen Wert, aber { $page } hat { $found }: { $values }. Bitte entfernen, was falsch ist.
check-max-cardinality =
    { $property } erlaubt höchstens { $count ->
        [one] { $count } Wert
       *[other] { $count } Werte
    }, aber { $page } hat { $found }: { $values }. Bitte entfernen, was falsch ist.
check-unique = { $property } muss eindeutig sein, aber { $page } hat den Wert { $value } mit { $other } gemeinsam.
check-unique-many = { $property } muss eindeutig sein, aber { $page } hat den Wert { $value } mit mindestens zehn anderen Seiten gemeinsam.
check-asymmetric = { $property } darf nicht in beide Richtungen gelten, aber { $page } und { $other } nennen einander.
check-irreflexive = { $page } darf sich nicht selbst als Wert für { $property } haben.
check-acyclic = { $property } darf nicht im Kreis laufen, führt aber von { $page } zu { $other } und zurück.
check-subject-category = { $page } hat einen Wert für { $property }, das für Seiten in { $category } gedacht ist.
check-category-requires = { $page } ist in { $category } und braucht daher einen Wert für { $property }.
check-min-cardinality = { $page } ist in { $category } und braucht daher einen Wert für { $property } (mindestens { $count }).
check-disjoint-categories = { $page } ist sowohl in { $one } als auch in { $other }, die einander ausschließen.
check-disjoint-properties = { $page } hat den Wert { $value } sowohl für { $one } als auch für { $other }, die einander ausschließen.
check-category-cycle = { $category } ist in { $parent }, die selbst unter { $category } liegt. Bitte einen der Kategorielinks in diesem Kreis entfernen.
check-property-cycle = { $property } ist ein Unterattribut von { $parent }, das selbst unter { $property } liegt. Bitte ein „Unterattribut von“ in diesem Kreis entfernen.
check-negative-cardinality = { $property } hat die Kardinalität { $count }, aber keine Seite kann weniger als 0 Werte haben. Bitte 0 oder mehr angeben.
check-impossible-cardinality = Keine Seite kann die Kardinalitäten von { $property } erfüllen: mindestens { $least } und höchstens { $most }. Bitte eine davon ändern.
check-impossible-below = Keine Seite kann die Kardinalitäten von { $property } erfüllen: Es braucht mindestens { $least }, und sein Oberattribut { $parent } erlaubt höchstens { $most }. Bitte eine davon ändern.
check-unusable-limit = „{ $limit }“ kann keine Grenze für { $property } sein. Attribut und Grenze müssen Zahlen, Maßangaben oder Datumsangaben sein.
check-domain = { $page } hat einen Wert für { $property }, ist aber in keiner der Kategorien, für die dieses Attribut gedacht ist: { $categories }. Bitte die Kategorie ergänzen oder den Wert entfernen.
check-domain-unused = { $page } hat einen Wert für { $property }, ist aber in keiner der Kategorien, für die dieses Attribut gedacht ist: { $categories }. { $unused } hat weder eine Seite noch Einträge; bitte die Schreibweise auf der Seite von { $property } prüfen.
check-range = { $page } hat für { $property } den Wert { $value }, aber { $value } ist in keiner der dort erwarteten Kategorien: { $categories }. Bitte den Wert berichtigen oder die Kategorie bei { $value } ergänzen.

## Warnings of OWL and RDFS

check-datatype = { $value } ist kein Wert von { $type }.
check-datatype-of = Der Wert { $value } von { $property } hat nicht den Datentyp { $type }.
check-same-and-different = { $page } und { $other } sind zugleich dasselbe und verschieden.
check-denied = { $page } hat für { $property } den Wert { $value }, was ausdrücklich verneint wird.
check-empty-class = { $page } ist in einer Klasse, die keine Elemente haben kann.
check-complement = { $page } ist zugleich in { $category } und in deren Komplement.
check-no-value = { $page } darf keinen Wert für { $property } haben, hat aber { $value }.
check-no-value-in = { $page } darf für { $property } keinen Wert aus { $category } haben, hat aber { $value }.
check-all-different = { $page } ist dasselbe wie ein anderer Eintrag in einer Liste verschiedener Dinge.
check-same-values = { $property } erlaubt nur einen Wert, daher müssten diese dasselbe sein: { $values }.
check-same-pages = Diese haben für { $property } alle den Wert { $value } und müssten daher dasselbe sein: { $pages }.
check-same-key = Diese stimmen im Schlüssel { $key } von { $category } überein und müssten daher dasselbe sein: { $pages }.
check-same-values-on = { $page } darf nur einen Wert für { $property } haben, daher müssten diese dasselbe sein: { $values }.
check-same-values-in = { $page } darf für { $property } nur einen Wert aus { $category } haben, daher müssten diese dasselbe sein: { $values }.
check-same-as = { $page } und { $other } sollen dasselbe sein. Wenn das stimmt, bitte die eine Seite auf die andere weiterleiten.
check-differs-from-itself = { $page } soll von sich selbst oder von einer Weiterleitung auf sich verschieden sein.

## Other warnings

warning-overflow = Es gibt weitere Verstöße gegen „{ $constraint }“.
warning-rejected = Das Wiki hat „{ $text }“ als Wert für { $property } auf { $page } abgelehnt.
warning-correct-it = Bitte diesen Wert berichtigen.
warning-in-both = { $page } ist sowohl in { $one } als auch in { $other }.
warning-has-both = { $page } hat den Wert { $value } sowohl für { $one } als auch für { $other }.
warning-breaks = { $page } verstößt gegen „{ $constraint }“.
warning-breaks-because = { $page } verstößt gegen „{ $constraint }“: { $reason }.
warning-inconsistent = Widersprüchlich nach der Regel „{ $rule }“.
warning-inconsistent-values = Widersprüchlich nach der Regel „{ $rule }“: { $values }.

## Warnings for "if" and "require"

require-because = { $page } { $cause } und muss daher { $demand }
require-always = { $page } muss { $demand }
require-unmet = { $requirement }.
require-has-none = { $requirement }, hat aber keinen.
require-has = { $requirement }, hat aber { $found }.
require-named-by-none = { $requirement }, ist es aber auf keiner Seite.
require-named-by = { $requirement }, ist es aber auf { $found }.
require-total = { $requirement }; tatsächlich ist sie { $found }.

## A query in words

query-reason = { $page } { $condition }
query-is =
    { $form ->
        [must] { $what } sein
        [that] { $what } ist
       *[is] ist { $what }
    }
query-not =
    { $form ->
        [must] die Bedingung „{ $demand }“ nicht erfüllen
        [that] die Bedingung „{ $demand }“ nicht erfüllt
       *[is] erfüllt die Bedingung „{ $demand }“ nicht
    }
query-in =
    { $form ->
        [must] in { $group } sein
        [that] in { $group } ist
       *[is] ist in { $group }
    }
query-not-in =
    { $form ->
        [must] außerhalb von { $group } sein
        [that] nicht in { $group } ist
       *[is] ist nicht in { $group }
    }
query-in-namespace =
    { $form ->
        [must] im Namensraum { $namespace } liegen
        [that] im Namensraum { $namespace } liegt
       *[is] liegt im Namensraum { $namespace }
    }
query-has =
    { $form ->
        [must] für { $property } den Wert { $value } haben
        [that] für { $property } den Wert { $value } hat
       *[is] hat für { $property } den Wert { $value }
    }
query-lacks =
    { $form ->
        [must] ohne den Wert { $value } für { $property } sein
        [that] für { $property } nicht den Wert { $value } hat
       *[is] hat für { $property } nicht den Wert { $value }
    }
query-has-any =
    { $form ->
        [must] einen Wert für { $property } haben
        [that] einen Wert für { $property } hat
       *[is] hat einen Wert für { $property }
    }
query-lacks-any =
    { $form ->
        [must] ohne einen Wert für { $property } sein
        [that] keinen Wert für { $property } hat
       *[is] hat keinen Wert für { $property }
    }
query-named-by =
    { $form ->
        [must] auf { $page } ein Wert von { $property } sein
        [that] auf { $page } ein Wert von { $property } ist
       *[is] ist auf { $page } ein Wert von { $property }
    }
query-not-named-by =
    { $form ->
        [must] auf { $page } unter den Werten von { $property } fehlen
        [that] auf { $page } kein Wert von { $property } ist
       *[is] ist auf { $page } kein Wert von { $property }
    }
query-named =
    { $form ->
        [must] ein Wert von { $property } auf einer Seite sein
        [that] ein Wert von { $property } auf einer Seite ist
       *[is] ist ein Wert von { $property } auf einer Seite
    }
query-not-named =
    { $form ->
        [must] unter den Werten von { $property } auf jeder Seite fehlen
        [that] auf keiner Seite ein Wert von { $property } ist
       *[is] ist ein Wert von { $property } auf keiner Seite
    }
query-has-total =
    { $form ->
        [must] für { $property } { $total } haben
        [that] für { $property } { $total } hat
       *[is] hat für { $property } { $total }
    }
query-value-that = { $clause }, der { $condition }
query-page-that = { $clause }, die { $condition }
query-total-that = { $clause }, die { $condition }
total-count = eine Anzahl { $values }
total-sum = eine Summe { $values }
total-min = eine Untergrenze { $values }
total-max = eine Obergrenze { $values }
total-of-all = von Werten
total-of-some = passender Werte

## What a value or a page is, for $what in query-is

value-not = ungleich { $value }
value-less = kleiner als { $value }
value-at-most = höchstens { $value }
value-more = größer als { $value }
value-at-least = mindestens { $value }
value-like = von der Form „{ $pattern }“
value-unlike = von anderer Form als „{ $pattern }“
value-within = höchstens { $distance } von { $place } entfernt
value-beyond = mehr als { $distance } von { $place } entfernt
value-below = { $category } oder eine Unterkategorie davon
date-before = früher als { $value }
date-until = spätestens { $value }
date-after = später als { $value }
date-from = frühestens { $value }
title-before = vor { $value } einsortiert
title-until = bis einschließlich { $value } einsortiert
title-after = nach { $value } einsortiert
title-from = ab { $value } einsortiert
title-like = nach dem Muster „{ $pattern }“ benannt
title-unlike = anders als nach dem Muster „{ $pattern }“ benannt
span-days =
    { $count ->
        [one] { $days } Tag
       *[other] { $days } Tage
    }
span-months =
    { $count ->
        [one] { $count } Monat
       *[other] { $count } Monate
    }
span-years =
    { $count ->
        [one] { $count } Jahr
       *[other] { $count } Jahre
    }

## Lists

list-and = { $first } und { $last }
list-or = { $first } oder { $last }

## Words that stand where a name or a value would

word-so-on = Weiteres
word-today = heute
word-anything = beliebig
word-main = (Seiten)
word-none = keine
word-it = die Seite
word-some = irgendein Wert
word-some-page = eine Seite
word-no-page = keine Seite
word-some-category = einer Kategorie
word-some-property = ein Attribut
word-that-value = dieser Wert

## The conditions of a logic program or a KWRL rule, and the facts behind an inferred one

fact-in = { $page } ist in { $category }
fact-not-in = { $page } ist nicht in { $category }
fact-none-in = keine Seite ist in { $category }
fact-has = { $page } hat für „{ $property }“ den Wert { $value }
fact-lacks = { $page } hat für „{ $property }“ nicht den Wert { $value }
fact-none-has = keine Seite hat für „{ $property }“ den Wert { $value }
fact-has-any = { $page } hat einen Wert für „{ $property }“
fact-lacks-any = { $page } hat keinen Wert für „{ $property }“
fact-none-has-any = keine Seite hat einen Wert für „{ $property }“
compare-equal = { $left } ist { $right }
compare-unequal = { $left } ist nicht { $right }
compare-less = { $left } ist kleiner als { $right }
compare-below = { $left } liegt unter { $right }
compare-at-most = { $left } ist höchstens { $right }
compare-more = { $left } ist größer als { $right }
compare-above = { $left } liegt über { $right }
compare-at-least = { $left } ist mindestens { $right }
kwrl-missing = { $missing }.
kwrl-missing-although = { $given }, aber { $missing }.
kwrl-inconsistency = Widerspruch: { $conditions }.
kwrl-inconsistency-details = Widerspruch ({ $details }): { $conditions }.
kwrl-not = nicht ({ $clause })
kwrl-not-so = Folgendes trifft nicht zu: { $clause }
kwrl-says = { $page } besagt: { $clause }
kwrl-does-not-say = { $page } besagt nicht: { $clause }
kwrl-exists = die Seite { $page } existiert
kwrl-does-not-exist = es gibt keine Seite { $page }
kwrl-annotated = { $page } hat eine Annotation
kwrl-not-annotated = { $page } hat keine solche Annotation
kwrl-opposite = dem Gegenteil von { $category }
kwrl-or-opposite = { $category } oder deren Gegenteil
kwrl-of = { $first } von { $last }
kwrl-author = von { $values }
kwrl-date = seit { $values }
kwrl-origin = gestützt auf { $values }
kwrl-agreement = mit der Zustimmung { $values }
kwrl-no-author = von unbekannt
kwrl-no-origin = von einem Menschen angegeben
kwrl-no-agreement = ohne Zustimmung

## Why a fact follows

reason-item = { $fact } ({ $reason })
reason-item-grounds = { $fact } ({ $reason }: { $grounds })
reason-rule = Regel „{ $rule }“
reason-rule-file = in einer Regeldatei angegeben
reason-ontology = in { $file } angegeben
reason-default = { $reason }, und dies ist der Standardwert
reason-stated-triple = { $page } gibt ein Tripel über { $subject } an
reason-default-space = { $page } ist in keinem anderen Wissensraum
reason-new = es steht noch nicht auf seiner Seite
because-subproperty = { $property } ist ein Unterattribut von { $parent }
because-subcategory = { $category } ist eine Unterkategorie von { $parent }
because-subclass = { $category } ist eine Unterklasse von { $parent }
because-own-subproperty = jedes Attribut ist sein eigenes Unterattribut
because-own-subcategory = jede Kategorie ist ihre eigene Unterkategorie
because-transitive = { $property } ist transitiv
because-symmetric = { $property } ist symmetrisch
because-functional = { $property } ist funktional
because-inverse-functional = { $property } ist invers funktional
because-inverse = { $property } ist die Umkehrung von { $other }
because-chain = { $property } ist die Kette { $chain }
because-domain = { $property } hat den Definitionsbereich { $category }
because-range = { $property } hat den Wertebereich { $category }
because-equivalent = { $one } ist gleichwertig mit { $other }
because-same = { $one } ist dasselbe wie { $other }
because-key = sie stimmen im Schlüssel von { $category } überein
because-one-value = { $page } hat höchstens einen Wert für { $property }
because-one-value-in = { $page } hat für { $property } höchstens einen Wert aus { $category }
because-meets-all = { $page } erfüllt alles aus { $classes }
because-member = { $page } ist in { $category }
because-some-value = { $page } hat einen Wert für { $property }
because-some-value-in = { $page } hat für { $property } einen Wert aus { $category }
because-all-values-in = alle Werte von { $page } für { $property } sind in { $category }
because-class-value = { $page } ist in einer Klasse, deren Elemente für { $property } den Wert { $value } haben
because-value = { $page } hat für { $property } den Wert { $value }
because-listed = { $page } ist als Element aufgeführt
because-intersection = { $category } ist Teil der Schnittmenge
because-union = { $category } ist Teil der Vereinigung
because-datatype = { $value } ist ein Wert von { $type }

## Rules that are written on the wiki

rule-named = Die Regel „{ $name }“
rule-unnamed = Eine Regel in { $call }
rule-broken = { $rule } ist nicht in Kraft: { $fault }
rule-broken-kept = { $rule } ist nicht verwendbar, daher bleibt ihre letzte fehlerfreie Fassung in Kraft: { $fault }
rule-called-indirectly = Die Regel dieser Seite ist nicht in Kraft. { $call } muss unter diesem Namen und ohne Bedingung eingebunden werden.
rule-too-many = Das Wiki hat mehr als { $count } verschiedene seitenbezogene Regeln, daher bleibt diese unbeachtet. Bitte einige durch wikiweite Regeln ersetzen.
rule-untrusted = Die Regeln auf dieser Seite sind nicht in Kraft.
rule-change-untrusted = Die letzte Änderung der Regeln auf dieser Seite ist nicht in Kraft.
rule-trust-protect = Regeln gelten, sobald die Seite geschützt ist.
rule-trust-protect-or-save = Regeln gelten, sobald die Seite geschützt ist oder von { $editors } gespeichert wird.
rule-trust-groups = einem Mitglied einer der Gruppen { $groups }
rule-trust-export = Ein Export verrät nicht, wer vertrauenswürdig ist: Bitte den Bearbeiter der Seite in der Konfiguration unter trusted_users nennen.

## Edit summaries

summary-inferred = abgeleitet: { $facts }
summary-removed = entfernt: { $facts }
summary-and-more =
    { $values } und { $count ->
        [one] { $count } weiterer
       *[other] { $count } weitere
    }
summary-inferred-count =
    { $count ->
        [one] { $count } Fakt
       *[other] { $count } Fakten
    } abgeleitet ({ $rules })
summary-removed-count =
    { $count ->
        [one] { $count } Fakt
       *[other] { $count } Fakten
    } entfernt
summary-warned = Warnung gesetzt: { $constraints }
summary-cleared = Warnung entfernt: { $constraints }
summary-cleared-count =
    { $count ->
        [one] { $count } Warnung
       *[other] { $count } Warnungen
    } entfernt
summary-tidied = { $output } des Bots aufgeräumt
summary-moved = weiterhin gültige Angaben des Bots verlegt (neuer Ort: { $output })
summary-undone = { $output } des Bots entfernt
summary-self-revert = Selbstrücknahme
summary-report = Bericht aktualisiert: { $totals }
summary-report-emptied = Bericht geleert
summary-installed = Seite für die Regeln und Warnungen des Bots angelegt

## The report pages

index-about = Der Bot smw-gardener wendet die Regeln dieses Wikis an. Er pflegt abgeleitete Fakten und Warnungen in einem Block am Ende einer Seite oder auf einer Datenseite und entfernt eine Zeile wieder, wenn ihr Grund entfallen ist.
index-violations = Verstöße
index-violations-about = die Seiten, die gegen eine Bedingung verstoßen.
index-problems = Probleme
index-problems-about = fehlerhafte Regeln und was sonst einen Menschen braucht.
index-query = Auch eine Abfrage kann Verstöße auflisten:
report-waiting = Der Bot füllt dies bei seinem nächsten Durchlauf aus.
report-no-violations = Keine Seite verstößt gegen eine Bedingung.
report-none-certain = Kein Verstoß ist sicher. Die Seite der Probleme nennt die zweifelhaften.
report-violations =
    { $count ->
        [one] { $count } Verstoß
       *[other] { $count } Verstöße
    } auf { $pages ->
        [one] { $pages } Seite
       *[other] { $pages } Seiten
    }.
report-column-constraint = Bedingung
report-column-severity = Schweregrad
report-column-violations = Verstöße
report-error = Fehler
report-warning = Warnung
report-suggestion = Vorschlag
report-more-constraints =
    { $count ->
        [one] { $count } weitere Bedingung mit Verstößen ist nicht aufgeführt.
       *[other] { $count } weitere Bedingungen mit Verstößen sind nicht aufgeführt.
    }
report-more = … und { $count } weitere.
report-heading-rules = Regeln
report-heading-pages = Seiten
report-heading-unwritten = Fakten, die folgen, aber nicht geschrieben werden können
report-heading-causes = Gründe für Zweifel
report-heading-doubt = Zweifelhaft und daher unverändert
report-totals = { $totals }.
report-totals-and-doubt = { $totals }; { $count } zweifelhaft.
report-no-problems = Keine Probleme
report-problem-count =
    { $count ->
        [one] { $count } Problem
       *[other] { $count } Probleme
    }
report-unwritten-count =
    { $count ->
        [one] { $count } nicht geschriebener Fakt
       *[other] { $count } nicht geschriebene Fakten
    }
report-line = { $place }, Zeile { $line }
report-doubted-warning = Warnung: { $warning }
report-doubt-stays = { $what } (bleibt auf der Seite), wegen { $cause }
report-doubt-held = { $what } (nicht geschrieben), wegen { $cause }
doubt-same-for = Dasselbe gilt für { $pages }.
doubt-other-pages =
    { $pages } und { $count ->
        [one] { $count } weitere Seite
       *[other] { $count } weitere Seiten
    }
doubt-leaves =
    Dadurch { $count ->
        [one] bleibt { $count } Fakt oder Warnung
       *[other] bleiben { $count } Fakten oder Warnungen
    } zweifelhaft.

## Problems, causes of doubt, and why a fact is not written

remark-block = Block
remark-data-page = Datenseite
remark-missing-page = die Seite existiert nicht
remark-not-wikitext = die Seite ist kein Wikitext
remark-redirect = die Seite ist eine Weiterleitung
remark-protected = die Seite ist geschützt
remark-denied = das Wiki lässt den Bot die Seite nicht bearbeiten: { $words }
remark-opted-out = die Seite schließt Bots mit { $one } oder { $other } aus
remark-interface = die Seite gehört zur Oberfläche des Wikis
remark-out-of-scope = die Seite liegt außerhalb des konfigurierten Bereichs
remark-edit-war = der Bot wird hier immer wieder zurückgesetzt ({ $count }-mal) und lässt die Seite daher in Ruhe; bitte die Regel oder ihre Grundlage berichtigen oder die Seite mit höherem --max-reverts bearbeiten lassen
remark-edit-loop = die Bearbeitungen des Bots würden sich hier im Kreis drehen; bitte klären, warum seine Bearbeitung ändert, was er von einer Seite liest, das beheben und diese Seite bearbeiten
remark-vocabulary = der Bot liest sein Vokabular und schreibt es nie
remark-special-property = es ist ein Spezialattribut von SMW
remark-reserved-line = { $line } darf nicht geschrieben werden, denn { $reason }
remark-unclosed = ein nicht geschlossenes { $markup } auf der Seite würde den Text des Bots ({ $output }) verschlucken; bitte schließen
remark-changes-text = der Text des Bots ({ $output }) lässt sich nicht ändern, ohne den eigenen Text der Seite zu ändern
remark-no-room = der Text des Bots ({ $output }) darf auf dieser Seite höchstens { $count } Bytes haben
remark-unwritable-line = eine Zeile im Text des Bots ({ $output }) kann nicht bleiben: { $reason }
remark-reads-back = der Text des Bots ({ $output }) lässt sich nicht so schreiben, dass er wieder lesbar ist
remark-stale = Der Text des Bots ({ $output }) ist veraltet, aber { $reason }.
remark-stale-remedy = Der Text des Bots ({ $output }) ist veraltet, aber { $reason }. Bitte das ändern oder den Text von Hand löschen.
remark-left-out = Der Bot hat in seinem Text ({ $output }) etwas ausgelassen, denn { $reason }.
remark-outside-space = die Regel schreibt nur im Wissensraum { $space }, und die Seite gehört nicht dazu
remark-not-semantic = SMW speichert im Namensraum der Seite keine Annotationen
remark-page-unread = die Seite konnte nicht gelesen werden
remark-not-stored = es steht auf der Seite, aber SMW hat es nicht gespeichert
remark-waits = es steht auf der Seite, wartet aber auf Freigabe
remark-removal-waits = die Entfernung wartet auf Freigabe
remark-no-call = die Seite ruft { $call } nicht auf
remark-data-template = Vorlage:Gardener data fehlt oder bindet nicht die Datenseiten unter dem konfigurierten Präfix ein; bitte die Vorlage gegebenenfalls löschen und init --install ausführen
remark-long-title = der Titel ihrer Datenseite wäre zu lang
remark-withheld = die Seite ist nicht öffentlich, und eine Datenseite würde sie allen zeigen
remark-on-its-way = es steht auf der Datenseite und wartet auf die Auftragswarteschlange des Wikis
remark-foreign-data = der Speicher von SMW enthält eine Version ihrer Datenseite, die nicht vom Bot stammt oder gelöscht ist; ein speichernder Lauf behebt das
remark-no-subobject = die Seite hat kein solches Unterobjekt
remark-nameless-subobject = zu einem Unterobjekt ohne Namen lässt sich nichts hinzufügen
remark-reserved-name = der Bot behält diesen Namen seinen Warnungen vor
remark-no-category = der Wert ist keine Kategorie
remark-category-member = eine Kategorieseite in einer Kategorie wäre deren Unterklasse und kein Element
remark-only-category = nur eine Kategorie kann eine Unterkategorie sein
remark-needs-maps = SMW speichert Koordinaten nur mit der Erweiterung Maps
remark-only-property = nur ein Attribut kann ein Unterattribut sein, und nur das eines Attributs
remark-partly-read = Die Seite wurde nicht vollständig gelesen: { $reason }.
remark-unread = Die Seite konnte nicht gelesen werden: { $reason }.
remark-not-evaluated = ihre Annotationen hängen von { $function } ab, das nicht ausgewertet wird
remark-unknown-name = Regel „{ $rule }“: { $name } gibt es im Wiki nicht.
remark-misspelt-name = Regel „{ $rule }“: { $name } gibt es im Wiki nicht. Ist „{ $other }“ gemeint?
remark-redirect-loop = Weiterleitungen laufen im Kreis: { $pages }. Bitte eine davon auf eine echte Seite richten.
remark-unit-clash = Die Haupteinheit ist { $unit }, die von { $other } aber { $other_unit }, daher gelten gleiche Mengen als verschieden. Bitte beiden dieselbe Haupteinheit geben.

## Names of the built-in constraints, in summaries and reports

name-max-cardinality = Höchstzahl
name-min-cardinality = Mindestzahl
name-impossible-cardinality = Unmögliche Kardinalität
name-disjoint-categories = Unvereinbare Kategorien
name-disjoint-properties = Unvereinbare Attribute
name-domain = Definitionsbereich
name-range = Wertebereich
name-category-cycle = Kategorienkreis
name-property-cycle = Attributkreis
name-unusable-limit = Unbrauchbare Grenze
name-contradiction = Widerspruch
name-broken-rule = Fehlerhafte Regel
name-rule-not-in-force = Regel nicht in Kraft

## The values of Has characteristic

characteristic-transitive = Transitiv
characteristic-symmetric = Symmetrisch
characteristic-functional = Funktional
characteristic-inverse-functional = Invers funktional
characteristic-asymmetric = Asymmetrisch
characteristic-irreflexive = Irreflexiv
characteristic-acyclic = Azyklisch
characteristic-existing-values = Vorhandene Werte

## The vocabulary

term-has-characteristic = Hat Attributmerkmal
about-has-characteristic = Auf der Seite eines Attributs. Aus Transitiv und Symmetrisch folgen Fakten. Funktional, Invers funktional, Asymmetrisch, Irreflexiv, Azyklisch und Vorhandene Werte werden geprüft.
term-inverse-of = Umkehrattribut von
about-inverse-of = Auf der Seite eines Attributs: Jedes der beiden Attribute folgt in Gegenrichtung aus dem anderen.
term-has-property-chain = Hat Attributkette
about-has-property-chain = Auf der Seite eines Attributs: Es folgt aus einem Pfad entlang dieser Attribute.
term-has-domain = Hat Definitionsbereich
about-has-domain = Auf der Seite eines Attributs: Eine Seite, die einen Wert dafür hat, kommt in diese Kategorie.
term-has-range = Hat Wertekategorie
about-has-range = Auf der Seite eines Attributs: Eine Seite, die ein Wert davon ist, kommt in diese Kategorie.
term-equivalent-to = Logisch gleichwertig mit
about-equivalent-to = Auf der Seite eines Attributs oder einer Kategorie: Jedes der beiden folgt aus dem anderen.
term-expects-subject-in = Erwartet Subjekt in
about-expects-subject-in = Auf der Seite eines Attributs: Eine Seite, die es außerhalb dieser Kategorie verwendet, erhält eine Warnung.
term-expects-value-in = Erwartet Wert in
about-expects-value-in = Auf der Seite eines Attributs: Ein Wert außerhalb dieser Kategorie erhält eine Warnung.
term-has-max-cardinality = Hat Höchstzahl an Werten
about-has-max-cardinality = Auf der Seite eines Attributs: Eine Seite mit mehr Werten erhält eine Warnung.
term-has-min-cardinality = Hat Mindestzahl an Werten
about-has-min-cardinality = Auf der Seite eines Attributs. Eine Seite erhält eine Warnung, wenn sie weniger Werte hat und das Attribut verwendet oder in seinem Definitionsbereich liegt.
term-requires-property = Erfordert Attribut
about-requires-property = Auf der Seite einer Kategorie oder eines Attributs: Die Seiten darin oder damit brauchen auch dieses Attribut.
term-disjoint-with = Disjunkt zu
about-disjoint-with = Auf der Seite einer Kategorie oder eines Attributs: Die beiden dürfen keine Seite und auf einer Seite keinen Wert gemeinsam haben.
term-conflicts-with-property = Unvereinbar mit Attribut
about-conflicts-with-property = Auf der Seite eines Attributs: Eine Seite mit Werten für beide erhält eine Warnung.
term-value-requires-property = Wert erfordert Attribut
about-value-requires-property = Auf der Seite eines Attributs: Jeder seiner Werte braucht dieses Attribut.
term-value-conflicts-with-property = Wert unvereinbar mit Attribut
about-value-conflicts-with-property = Auf der Seite eines Attributs: Keiner seiner Werte darf dieses Attribut haben.
term-expects-inverse = Erwartet Umkehrattribut
about-expects-inverse = Auf der Seite eines Attributs: Jeder seiner Werte muss die Seite seinerseits mit diesem Attribut nennen.
term-expects-minimum = Erwartet Mindestwert
about-expects-minimum = Auf der Seite eines Attributs: Eine kleinere Zahl oder Maßangabe oder ein früheres Datum erhält eine Warnung.
term-expects-maximum = Erwartet Höchstwert
about-expects-maximum = Auf der Seite eines Attributs: Eine größere Zahl oder Maßangabe oder ein späteres Datum erhält eine Warnung.
term-expects-pattern = Erwartet Muster
about-expects-pattern = Auf der Seite eines Attributs: Ein Wert, der nicht als Ganzes zu diesem regulären Ausdruck passt, erhält eine Warnung.
term-forbids-value = Verbietet Wert
about-forbids-value = Auf der Seite eines Attributs: Dieser Wert erhält eine Warnung.
about-gardener-violation = Der Name einer Bedingung, gegen die die Seite verstößt. Nur der Bot setzt ihn; Abfragen dürfen ihn verwenden.
about-triple-subject = In einem Unterobjekt, das ein Tripel über eine andere Seite angibt: diese Seite.
about-triple-predicate = In einem Unterobjekt, das ein Tripel über eine andere Seite angibt: das Attribut, oder Property:rdf:type für eine Kategorie.
about-triple-object = In einem Unterobjekt, das ein Tripel über eine andere Seite angibt: der Wert, wenn er eine Seite ist.
about-triple-value = In einem Unterobjekt, das ein Tripel über eine andere Seite angibt: jeder andere Wert, so wie man ihn eingibt.

## The pages that "init --install" creates

page-property = Der Bot smw-gardener verwendet dieses Attribut. Sein Datentyp ist { $type }.
page-tracked-pages = Der Bot smw-gardener hat ans Ende jeder dieser Seiten eine Warnung gesetzt. Sobald ihre Ursache behoben ist, entfernt er sie wieder.
page-tracked-categories = Der Bot smw-gardener hat ans Ende jeder dieser Kategorien eine Warnung gesetzt. Sobald ihre Ursache behoben ist, entfernt er sie wieder.
page-stop = Um smw-gardener anzuhalten, den Grund unter diesen Text schreiben. Wird er entfernt, arbeitet der Bot weiter.
page-key = Schlüssel
page-meaning = Bedeutung
page-trust = Sie gilt im ganzen Wiki, sobald ihre Seite geschützt ist oder zuletzt von einem vertrauenswürdigen Benutzer (standardmäßig einem Administrator) gespeichert wurde. Ist sie nicht verwendbar, nennt der Bot am Ende dieser Seite den Grund.
page-nowiki = Ein Wert mit geschweiften Klammern oder einem <code>|</code> außerhalb eckiger Klammern gehört in <code>&lt;nowiki>…&lt;/nowiki></code>.
page-rule-title = Regel
page-rule = Eine Regel für den Bot smw-gardener, der auf den Seiten ergänzt, was aus ihr folgt. Mit einer Abfrage geschrieben:
page-rule-default = Mit <code>default</code> statt <code>then</code> gilt ein Wert nur, bis die Seite einen anderen hat:
page-rule-logic = Oder als Logikprogramm:
page-rule-key-name = Für Leser, Berichte und Zusammenfassungen
page-rule-key-if = Eine Abfrage und die Annotationen, die ihre Ergebnisse erhalten
page-rule-key-default = Statt then: Annotationen, die gelten, wo die Seite keinen anderen Wert für das Attribut hat
page-rule-key-rule = Stattdessen: ein Logikprogramm oder Regeln in sKWRL oder KWRL
page-rule-key-where = Eine Abfrage. Die Regel folgert nur über deren Ergebnisse
page-rule-key-opt-in = Mit „yes“ gilt sie nur für Seiten, die sie in [[Template:Gardener apply|Gardener apply]] nennen
page-rule-key-reason = Warum ein Fakt folgt, in wenigen Worten
page-constraint-title = Bedingung
page-constraint = Eine Bedingung für den Bot smw-gardener, der auf jede Seite, die gegen sie verstößt, eine Warnung setzt. Mit zwei Abfragen geschrieben:
page-constraint-checks = Oder als Prüfungen eines Attributs:
page-constraint-key-name = Für Leser und Berichte
page-constraint-key-if = Jedes Ergebnis der ersten Abfrage muss ein Ergebnis der zweiten sein
page-constraint-key-rule = Statt dieser beiden: ein Logikprogramm wie <code>:- Person(x), not Has_SSN(x, y).</code>
page-constraint-key-skwrl = Statt dieser beiden: Widerspruchsregeln in sKWRL oder KWRL
page-constraint-key-property = Statt require: das Attribut, um das es in den folgenden Prüfungen geht
page-constraint-key-one-of = Erlaubte oder verbotene Werte oder ein regulärer Ausdruck für den ganzen Wert
page-constraint-key-min = Die Grenzen eines Bereichs von Zahlen, Maßangaben oder Datumsangaben
page-constraint-key-less-than = Ein anderes Attribut derselben Seite
page-constraint-key-min-count = Wie viele Werte eine Seite hat
page-constraint-key-value-exists = Die Seite des Werts existiert („yes“), liegt in einem Namensraum oder ist in einer Kategorie
page-constraint-key-requires = Ein anderes Attribut, das die Seite oder die Seite des Werts haben muss oder nicht haben darf
page-constraint-key-symmetric = Die Seite des Werts nennt ihrerseits diese Seite: mit demselben Attribut („yes“) oder einem anderen
page-constraint-key-severity = error, warning oder suggestion
page-constraint-key-message = Der Text der Warnung. { $page } steht für die Seite und in einer Prüfung { $value } für den Wert
page-constraint-key-except = Auszunehmende Seiten, durch Semikolons getrennt
page-constraint-key-where = Wie in [[Template:Gardener rule|Gardener rule]]
page-row = Eine Zeile von [[Template:Gardener rule|Gardener rule]] und [[Template:Gardener constraint|Gardener constraint]]. Sie zeigt ihren Wert als reinen Text, damit eine Abfrage nichts annotiert.
page-row-empty = Ein leerer Wert ergibt keine Zeile, auch ohne ParserFunctions: Er benennt den Parameter mit dem leeren Namen, den die Aufrufer leer setzen.
page-apply = Schaltet Regeln und Bedingungen des Bots smw-gardener, die mit <code>opt_in</code> markiert sind, für die Seite ein, die diese Vorlage direkt oder über eine andere einbindet. Sie zeigt nichts an.
page-domain = Eine Regel für den Bot smw-gardener: Hat die einbindende Seite einen Wert für das Attribut, so ist sie in der Kategorie. Die Vorlage zeigt nichts an.
page-lp = Eine Regel für den Bot smw-gardener über die Seite, die diese Vorlage direkt oder über eine andere einbindet. Sie zeigt nichts an.
page-lp-condition = Bedingung
page-lp-page = Die Seite
page-lp-category = ist in dieser Kategorie oder nicht
page-lp-property = hat einen Wert für dieses Attribut oder keinen
page-lp-value = hat diesen Wert oder nicht
page-lp-head = <code>head</code> ist eine Kategorie oder ein Attribut mit Wert. Fehlt es, erhält die Seite eine Warnung, wenn <code>body</code> zutrifft; <code>name</code>, <code>message</code> und <code>severity</code> bestimmen dann deren Wortlaut.
page-vote-shown = Zustimmung zu „{ $annotation }“ auf { $target }: { $agreement }
page-vote = Gibt für die Regeln des Bots smw-gardener an, wie weit man einer Annotation zustimmt. Die Vorlage gehört auf die eigene Benutzerseite: Eine Stimme, die jemand anderes einträgt oder ändert, zählt nicht.
page-vote-key-page = Die Seite mit der Annotation
page-vote-key-annotation = Eine Kategorie oder ein Attribut mit seinem Wert, ohne Klammern
page-vote-key-value = Von 1, volle Zustimmung, bis -1, volle Ablehnung
page-vote-key-about = Für ein Tripel, das die Seite über eine andere angibt: diese andere Seite

## Blocks and data pages

block-advice = Vom Bot gepflegt
data-page-notice = Der Bot smw-gardener pflegt hier die abgeleiteten Fakten und die Warnungen zu { $page }. Er macht jede Bearbeitung dieser Seite rückgängig.
help-warning-template = Über diese Vorlage zeigt der Bot smw-gardener seine Meldungen dieser Stufe. Das erste Argument ist der Name der Bedingung, das zweite der Text. Das Aussehen darf geändert werden, aber bitte keine Annotation oder Kategorie hinzufügen.
help-reasons-template = Über diese Vorlage zeigt der Bot smw-gardener die Gründe für seine Fakten. Das Argument enthält die Einträge einer Liste. Das Aussehen darf geändert werden, aber bitte keine Annotation oder Kategorie hinzufügen.
help-data-template = Bindet die Fakten und Warnungen ein, die der Bot smw-gardener für eine Seite auf einer Datenseite pflegt. Diese Vorlage gehört einmal auf jede Seite, am besten über die Infobox. Bitte den Code nicht ändern, denn der Bot verlässt sich darauf.
help-data-revision = An diesem Attribut erkennt der Bot smw-gardener, welche Version einer Datenseite auf einer Seite angekommen ist.
