### Dutch. A language model wrote this translation of en.ftl, which has the notes. Corrections are welcome.

## Labels of the block

label-error = Fout
label-warning = Waarschuwing
label-suggestion = Suggestie
label-inferred = Afgeleid met regels

## Titles of the tracking categories

tracking-pages = Pagina's met Gardener-waarschuwingen
tracking-categories = Categorieën met Gardener-waarschuwingen

## Warnings of the constraint library

check-one-of = { $page } heeft de waarde { $value } voor { $property }, maar alleen deze zijn toegestaan: { $values }.
check-none-of = { $page } heeft de waarde { $value } voor { $property }, en die is niet toegestaan.
check-pattern = { $page } heeft de waarde { $value } voor { $property }, en die past niet bij het patroon { $pattern }
check-min = { $page } heeft de waarde { $value } voor { $property }, en die ligt onder het minimum: { $limit }.
check-max = { $page } heeft de waarde { $value } voor { $property }, en die ligt boven het maximum: { $limit }.
check-at-most = Bij { $page } mag { $property } ({ $value }) niet boven { $other } ({ $other_value }) liggen.
check-at-least = Bij { $page } mag { $property } ({ $value }) niet onder { $other } ({ $other_value }) liggen.
check-less-than = Bij { $page } moet { $property } ({ $value }) onder { $other } ({ $other_value }) liggen.
check-more-than = Bij { $page } moet { $property } ({ $value }) boven { $other } ({ $other_value }) liggen.
check-equal-to = Bij { $page } moet { $property } ({ $value }) gelijk zijn aan { $other } ({ $other_value }).
check-different-from = { $page } heeft de waarde { $value } voor zowel { $property } als { $other }, maar die moeten verschillen.
check-needs-value = { $page } heeft een waarde voor { $property } nodig (minstens { $count }).
check-min-count =
    { $property } heeft minstens { $count ->
        [one] { $count } waarde
       *[other] { $count } waarden
    } nodig, maar { $page } heeft er { $found }: { $values }.
check-max-count =
    { $property } staat hoogstens { $count ->
        [one] { $count } waarde
       *[other] { $count } waarden
    } toe, maar { $page } heeft er { $found }: { $values }.
check-value-exists = { $page } heeft de waarde { $value } voor { $property }, maar die pagina bestaat niet. Maak de pagina aan of verbeter de waarde.
check-value-namespace = { $page } heeft de waarde { $value } voor { $property }, maar alleen pagina's in deze naamruimten zijn toegestaan: { $namespaces }.
check-value-category = { $page } heeft de waarde { $value } voor { $property }, maar { $value } staat niet in { $category }.
check-requires = { $page } heeft { $property } ({ $value }) en heeft daarom ook een waarde voor { $other } nodig.
check-conflicts-with = { $page } heeft zowel { $property } ({ $value }) als { $other } ({ $other_value }), en die sluiten elkaar uit.
check-value-requires = { $page } heeft de waarde { $value } voor { $property }, dus { $value } heeft een waarde voor { $other } nodig.
check-value-conflicts-with = { $page } heeft de waarde { $value } voor { $property }, dus { $value } mag geen waarde voor { $other } hebben ({ $other_value }).
check-symmetric = { $page } heeft de waarde { $value } voor { $property }, dus { $value } moet ook de waarde { $page } voor { $property } hebben.
check-inverse = { $page } heeft de waarde { $value } voor { $property }, dus { $value } moet de waarde { $page } voor { $other } hebben.

## Warnings of the vocabulary, and about the schema

check-functional = { $property } staat maar één waarde toe, maar { $page } heeft er { $found }: { $values }. Verwijder wat onjuist is.
check-max-cardinality =
    { $property } staat hoogstens { $count ->
        [one] { $count } waarde
       *[other] { $count } waarden
    } toe, maar { $page } heeft er { $found }: { $values }. Verwijder wat onjuist is.
check-unique = { $property } moet uniek zijn, maar { $page } deelt de waarde { $value } met { $other }.
check-unique-many = { $property } moet uniek zijn, maar { $page } deelt de waarde { $value } met minstens tien andere pagina's.
check-asymmetric = { $property } mag niet in beide richtingen gelden, maar { $page } en { $other } noemen elkaar.
check-irreflexive = { $page } mag zichzelf niet als waarde voor { $property } hebben.
check-acyclic = { $property } mag niet in een kring lopen, maar leidt van { $page } naar { $other } en terug.
check-subject-category = { $page } heeft een waarde voor { $property }, dat bedoeld is voor pagina's in { $category }.
check-category-requires = { $page } staat in { $category } en heeft daarom een waarde voor { $property } nodig.
check-min-cardinality = { $page } staat in { $category } en heeft daarom een waarde voor { $property } nodig (minstens { $count }).
check-disjoint-categories = { $page } staat zowel in { $one } als in { $other }, en die sluiten elkaar uit.
check-disjoint-properties = { $page } heeft de waarde { $value } voor zowel { $one } als { $other }, en die sluiten elkaar uit.
check-category-cycle = { $category } staat in { $parent }, die zelf onder { $category } valt. Verwijder een van de categoriekoppelingen in deze kring.
check-property-cycle = { $property } is een subeigenschap van { $parent }, die zelf onder { $property } valt. Verwijder één ‘Subeigenschap van’ in deze kring.
check-negative-cardinality = { $property } heeft de kardinaliteit { $count }, maar geen pagina kan minder dan 0 waarden hebben. Gebruik 0 of meer.
check-impossible-cardinality = Geen pagina kan aan de kardinaliteiten van { $property } voldoen: minstens { $least } en hoogstens { $most }. Wijzig een van beide.
check-impossible-below = Geen pagina kan aan de kardinaliteiten van { $property } voldoen: er zijn er minstens { $least } nodig, en de bovenliggende eigenschap { $parent } staat er hoogstens { $most } toe. Wijzig een van beide.
check-unusable-limit = ‘{ $limit }’ kan geen grens van { $property } zijn. De eigenschap en de grens moeten getallen, grootheden of datums zijn.
check-domain = { $page } heeft een waarde voor { $property }, maar staat in geen van de categorieën waarvoor deze eigenschap bedoeld is: { $categories }. Voeg de categorie toe of verwijder de waarde.
check-domain-unused = { $page } heeft een waarde voor { $property }, maar staat in geen van de categorieën waarvoor deze eigenschap bedoeld is: { $categories }. { $unused } heeft geen pagina en geen leden; controleer de spelling op de pagina van { $property }.
check-range = { $page } heeft de waarde { $value } voor { $property }, maar { $value } staat in geen van de verwachte categorieën: { $categories }. Verbeter de waarde of voeg de categorie toe aan { $value }.

## Warnings of OWL and RDFS

check-datatype = { $value } is geen waarde van { $type }.
check-datatype-of = De waarde { $value } van { $property } is niet van het type { $type }.
check-same-and-different = { $page } en { $other } zijn tegelijk hetzelfde en verschillend.
check-denied = { $page } heeft de waarde { $value } voor { $property }, wat uitdrukkelijk ontkend wordt.
check-empty-class = { $page } zit in een klasse die geen leden kan hebben.
check-complement = { $page } zit zowel in { $category } als in het complement daarvan.
check-no-value = { $page } mag geen waarde voor { $property } hebben, maar heeft { $value }.
check-no-value-in = { $page } mag voor { $property } geen waarde uit { $category } hebben, maar heeft { $value }.
check-all-different = { $page } is hetzelfde als een ander item in een lijst van verschillende dingen.
check-same-values = { $property } staat maar één waarde toe, dus deze zouden hetzelfde moeten zijn: { $values }.
check-same-pages = Deze delen de waarde { $value } van { $property } en zouden dus hetzelfde moeten zijn: { $pages }.
check-same-key = Deze hebben dezelfde sleutel { $key } van { $category } en zouden dus hetzelfde moeten zijn: { $pages }.
check-same-values-on = { $page } mag maar één waarde voor { $property } hebben, dus deze zouden hetzelfde moeten zijn: { $values }.
check-same-values-in = { $page } mag voor { $property } maar één waarde uit { $category } hebben, dus deze zouden hetzelfde moeten zijn: { $values }.
check-same-as = { $page } en { $other } zouden hetzelfde zijn. Maak in dat geval van de ene pagina een doorverwijzing naar de andere.
check-differs-from-itself = { $page } zou verschillen van zichzelf of van een doorverwijzing ernaartoe.

## Other warnings

warning-overflow = Er zijn meer schendingen van ‘{ $constraint }’.
warning-rejected = De wiki heeft ‘{ $text }’ geweigerd als waarde voor { $property } op { $page }.
warning-correct-it = Verbeter die waarde.
warning-in-both = { $page } staat zowel in { $one } als in { $other }.
warning-has-both = { $page } heeft de waarde { $value } voor zowel { $one } als { $other }.
warning-breaks = { $page } schendt ‘{ $constraint }’.
warning-breaks-because = { $page } schendt ‘{ $constraint }’: { $reason }.
warning-inconsistent = Tegenstrijdig volgens de regel ‘{ $rule }’.
warning-inconsistent-values = Tegenstrijdig volgens de regel ‘{ $rule }’: { $values }.

## Warnings for "if" and "require"

require-because = { $page } { $cause } en moet daarom { $demand }
require-always = { $page } moet { $demand }
require-unmet = { $requirement }.
require-has-none = { $requirement }, maar heeft er geen.
require-has = { $requirement }, maar heeft { $found }.
require-named-by-none = { $requirement }, maar is dat op geen enkele pagina.
require-named-by = { $requirement }, maar is dat op { $found }.
require-total = { $requirement }, maar het is { $found }.

## A query in words

query-reason = { $page } { $condition }
query-is =
    { $form ->
        [must] { $what } zijn
        [that] { $what } is
       *[is] is { $what }
    }
query-not =
    { $form ->
        [must] niet aan de voorwaarde ‘{ $demand }’ voldoen
        [that] niet aan de voorwaarde ‘{ $demand }’ voldoet
       *[is] voldoet niet aan de voorwaarde ‘{ $demand }’
    }
query-in =
    { $form ->
        [must] in { $group } staan
        [that] in { $group } staat
       *[is] staat in { $group }
    }
query-not-in =
    { $form ->
        [must] buiten { $group } staan
        [that] niet in { $group } staat
       *[is] staat niet in { $group }
    }
query-in-namespace =
    { $form ->
        [must] in de naamruimte { $namespace } staan
        [that] in de naamruimte { $namespace } staat
       *[is] staat in de naamruimte { $namespace }
    }
query-has =
    { $form ->
        [must] de waarde { $value } voor { $property } hebben
        [that] de waarde { $value } voor { $property } heeft
       *[is] heeft de waarde { $value } voor { $property }
    }
query-lacks =
    { $form ->
        [must] zonder de waarde { $value } voor { $property } zijn
        [that] niet de waarde { $value } voor { $property } heeft
       *[is] heeft niet de waarde { $value } voor { $property }
    }
query-has-any =
    { $form ->
        [must] een waarde voor { $property } hebben
        [that] een waarde voor { $property } heeft
       *[is] heeft een waarde voor { $property }
    }
query-lacks-any =
    { $form ->
        [must] zonder een waarde voor { $property } zijn
        [that] geen waarde voor { $property } heeft
       *[is] heeft geen waarde voor { $property }
    }
query-named-by =
    { $form ->
        [must] op { $page } een waarde van { $property } zijn
        [that] op { $page } een waarde van { $property } is
       *[is] is op { $page } een waarde van { $property }
    }
query-not-named-by =
    { $form ->
        [must] op { $page } bij de waarden van { $property } ontbreken
        [that] op { $page } geen waarde van { $property } is
       *[is] is op { $page } geen waarde van { $property }
    }
query-named =
    { $form ->
        [must] een waarde van { $property } zijn op een pagina
        [that] een waarde van { $property } is op een pagina
       *[is] is een waarde van { $property } op een pagina
    }
query-not-named =
    { $form ->
        [must] bij de waarden van { $property } ontbreken op elke pagina
        [that] een waarde van { $property } is op geen enkele pagina
       *[is] is een waarde van { $property } op geen enkele pagina
    }
query-has-total =
    { $form ->
        [must] voor { $property } { $total } hebben
        [that] voor { $property } { $total } heeft
       *[is] heeft voor { $property } { $total }
    }
query-value-that = { $clause } die { $condition }
query-page-that = { $clause } die { $condition }
query-total-that = { $clause } dat { $condition }
total-count = een aantal { $values }
total-sum = een totaal van { $values }
total-min = een minimum van { $values }
total-max = een maximum van { $values }
total-of-all = waarden
total-of-some = passende waarden

## What a value or a page is, for $what in query-is

value-not = ongelijk aan { $value }
value-less = kleiner dan { $value }
value-at-most = hoogstens { $value }
value-more = groter dan { $value }
value-at-least = minstens { $value }
value-like = van de vorm ‘{ $pattern }’
value-unlike = van een andere vorm dan ‘{ $pattern }’
value-within = binnen { $distance } van { $place }
value-beyond = verder dan { $distance } van { $place }
value-below = { $category } of een subcategorie daarvan
date-before = eerder dan { $value }
date-until = uiterlijk { $value }
date-after = later dan { $value }
date-from = op zijn vroegst { $value }
title-before = vóór { $value } gesorteerd
title-until = tot en met { $value } gesorteerd
title-after = na { $value } gesorteerd
title-from = vanaf { $value } gesorteerd
title-like = volgens het patroon ‘{ $pattern }’ genoemd
title-unlike = anders dan volgens het patroon ‘{ $pattern }’ genoemd
span-days =
    { $count ->
        [one] { $days } dag
       *[other] { $days } dagen
    }
span-months =
    { $count ->
        [one] { $count } maand
       *[other] { $count } maanden
    }
span-years = { $count } jaar

## Lists

list-and = { $first } en { $last }
list-or = { $first } of { $last }

## Words that stand where a name or a value would

word-so-on = zo verder
word-today = vandaag
word-anything = willekeurig
word-main = (hoofd)
word-none = geen
word-it = de pagina
word-some = een of andere waarde
word-some-page = een pagina
word-no-page = geen pagina
word-some-category = een categorie
word-some-property = een eigenschap
word-that-value = die waarde

## The conditions of a logic program or a KWRL rule, and the facts behind an inferred one

fact-in = { $page } staat in { $category }
fact-not-in = { $page } staat niet in { $category }
fact-none-in = geen pagina staat in { $category }
fact-has = { $page } heeft de waarde { $value } voor ‘{ $property }’
fact-lacks = { $page } heeft niet de waarde { $value } voor ‘{ $property }’
fact-none-has = geen pagina heeft de waarde { $value } voor ‘{ $property }’
fact-has-any = { $page } heeft een waarde voor ‘{ $property }’
fact-lacks-any = { $page } heeft geen waarde voor ‘{ $property }’
fact-none-has-any = geen pagina heeft een waarde voor ‘{ $property }’
compare-equal = { $left } is { $right }
compare-unequal = { $left } is niet { $right }
compare-less = { $left } is kleiner dan { $right }
compare-below = { $left } ligt onder { $right }
compare-at-most = { $left } is hoogstens { $right }
compare-more = { $left } is groter dan { $right }
compare-above = { $left } ligt boven { $right }
compare-at-least = { $left } is minstens { $right }
kwrl-missing = { $missing }.
kwrl-missing-although = { $given }, maar { $missing }.
kwrl-inconsistency = Tegenstrijdigheid: { $conditions }.
kwrl-inconsistency-details = Tegenstrijdigheid ({ $details }): { $conditions }.
kwrl-not = niet ({ $clause })
kwrl-not-so = het volgende geldt niet: { $clause }
kwrl-says = { $page } stelt: { $clause }
kwrl-does-not-say = { $page } stelt niet: { $clause }
kwrl-exists = de pagina { $page } bestaat
kwrl-does-not-exist = de pagina { $page } bestaat niet
kwrl-annotated = { $page } heeft een annotatie
kwrl-not-annotated = { $page } heeft zo'n annotatie niet
kwrl-opposite = het tegendeel van { $category }
kwrl-or-opposite = { $category } of het tegendeel daarvan
kwrl-of = { $first } van { $last }
kwrl-author = door { $values }
kwrl-date = sinds { $values }
kwrl-origin = op grond van { $values }
kwrl-agreement = met de instemming { $values }
kwrl-no-author = door een onbekende
kwrl-no-origin = door een mens opgegeven
kwrl-no-agreement = zonder instemming

## Why a fact follows

reason-item = { $fact } ({ $reason })
reason-item-grounds = { $fact } ({ $reason }: { $grounds })
reason-rule = regel ‘{ $rule }’
reason-rule-file = opgegeven in een regelbestand
reason-ontology = opgegeven in { $file }
reason-default = { $reason }, en dit is de standaardwaarde
reason-stated-triple = { $page } vermeldt een triple over { $subject }
reason-default-space = { $page } staat in geen andere ruimte
reason-new = het staat nog niet op zijn pagina
because-subproperty = { $property } is een subeigenschap van { $parent }
because-subcategory = { $category } is een subcategorie van { $parent }
because-subclass = { $category } is een subklasse van { $parent }
because-own-subproperty = elke eigenschap is een subeigenschap van zichzelf
because-own-subcategory = elke categorie is een subcategorie van zichzelf
because-transitive = { $property } is transitief
because-symmetric = { $property } is symmetrisch
because-functional = { $property } is functioneel
because-inverse-functional = { $property } is invers functioneel
because-inverse = { $property } is het omgekeerde van { $other }
because-chain = { $property } is de keten { $chain }
because-domain = { $property } heeft het domein { $category }
because-range = { $property } heeft het bereik { $category }
because-equivalent = { $one } is gelijkwaardig aan { $other }
because-same = { $one } is hetzelfde als { $other }
because-key = ze hebben dezelfde sleutel van { $category }
because-one-value = { $page } heeft hoogstens één waarde voor { $property }
because-one-value-in = { $page } heeft voor { $property } hoogstens één waarde uit { $category }
because-meets-all = { $page } voldoet aan alles van { $classes }
because-member = { $page } staat in { $category }
because-some-value = { $page } heeft een waarde voor { $property }
because-some-value-in = { $page } heeft voor { $property } een waarde uit { $category }
because-all-values-in = alle waarden van { $page } voor { $property } staan in { $category }
because-class-value = { $page } zit in een klasse waarvan de leden de waarde { $value } voor { $property } hebben
because-value = { $page } heeft de waarde { $value } voor { $property }
because-listed = { $page } staat als lid vermeld
because-intersection = { $category } is deel van de doorsnede
because-union = { $category } is deel van de vereniging
because-datatype = { $value } is een waarde van { $type }

## Rules that are written on the wiki

rule-named = De regel ‘{ $name }’
rule-unnamed = Een regel in { $call }
rule-broken = { $rule } is niet van kracht: { $fault }
rule-broken-kept = { $rule } is onbruikbaar, dus de laatste goede versie blijft van kracht: { $fault }
rule-called-indirectly = De regel op deze pagina is niet van kracht. Roep { $call } onder die naam aan, en niet onder een voorwaarde.
rule-too-many = de wiki heeft meer dan { $count } verschillende paginagebonden regels, dus deze wordt overgeslagen. Vervang er enkele door wikibrede regels.
rule-untrusted = De regels op deze pagina zijn niet van kracht.
rule-change-untrusted = De laatste wijziging van de regels op deze pagina is niet van kracht.
rule-trust-protect = Regels tellen zodra de pagina beveiligd is.
rule-trust-protect-or-save = Regels tellen zodra de pagina beveiligd is of wordt opgeslagen door { $editors }.
rule-trust-groups = een lid van een van de groepen { $groups }
rule-trust-export = Een export vermeldt niet wie vertrouwd is: noem de bewerker van de pagina onder trusted_users in de configuratie.

## Edit summaries

summary-inferred = afgeleid: { $facts }
summary-removed = verwijderd: { $facts }
summary-and-more = { $values } en nog { $count }
summary-inferred-count =
    { $count ->
        [one] { $count } feit
       *[other] { $count } feiten
    } afgeleid ({ $rules })
summary-removed-count =
    { $count ->
        [one] { $count } feit
       *[other] { $count } feiten
    } verwijderd
summary-warned = waarschuwing geplaatst: { $constraints }
summary-cleared = waarschuwing verwijderd: { $constraints }
summary-cleared-count =
    { $count ->
        [one] { $count } waarschuwing
       *[other] { $count } waarschuwingen
    } verwijderd
summary-tidied = { $output } van de bot opgeruimd
summary-moved = nog geldige gegevens verplaatst naar { $output } van de bot
summary-undone = { $output } van de bot verwijderd
summary-self-revert = eigen terugdraaiing
summary-report = rapport bijgewerkt: { $totals }
summary-report-emptied = rapport leeggemaakt
summary-installed = pagina aangemaakt voor de regels en waarschuwingen van de bot

## The report pages

index-about = De bot smw-gardener past de regels van deze wiki toe. Hij houdt afgeleide feiten en waarschuwingen bij in een blok aan het eind van een pagina of op een gegevenspagina, en haalt iets weer weg als de reden ervoor vervalt.
index-violations = Schendingen
index-violations-about = de pagina's die een beperking schenden.
index-problems = Problemen
index-problems-about = kapotte regels en wat verder een mens vraagt.
index-query = Ook een zoekopdracht kan schendingen tonen:
report-waiting = De bot vult dit bij zijn volgende ronde in.
report-no-violations = Geen pagina schendt een beperking.
report-none-certain = Geen schending staat vast. De pagina met problemen noemt de twijfelgevallen.
report-violations =
    { $count ->
        [one] { $count } schending
       *[other] { $count } schendingen
    } op { $pages ->
        [one] { $pages } pagina
       *[other] { $pages } pagina's
    }.
report-column-constraint = Beperking
report-column-severity = Ernst
report-column-violations = Schendingen
report-error = fout
report-warning = waarschuwing
report-suggestion = suggestie
report-more-constraints =
    { $count ->
        [one] Nog { $count } beperking met schendingen is niet vermeld.
       *[other] Nog { $count } beperkingen met schendingen zijn niet vermeld.
    }
report-more = … en nog { $count }.
report-heading-rules = Regels
report-heading-pages = Pagina's
report-heading-unwritten = Feiten die volgen, maar niet geschreven kunnen worden
report-heading-causes = Oorzaken van twijfel
report-heading-doubt = Twijfelachtig en ongewijzigd gelaten
report-totals = { $totals }.
report-totals-and-doubt = { $totals }; { $count } twijfelachtig.
report-no-problems = Geen problemen
report-problem-count =
    { $count ->
        [one] { $count } probleem
       *[other] { $count } problemen
    }
report-unwritten-count =
    { $count ->
        [one] { $count } niet geschreven feit
       *[other] { $count } niet geschreven feiten
    }
report-line = { $place }, regel { $line }
report-doubted-warning = Waarschuwing: { $warning }
report-doubt-stays = { $what } (blijft op de pagina), vanwege { $cause }
report-doubt-held = { $what } (niet geschreven), vanwege { $cause }
doubt-same-for = Hetzelfde geldt voor { $pages }.
doubt-other-pages =
    { $pages } en { $count ->
        [one] { $count } andere pagina
       *[other] { $count } andere pagina's
    }
doubt-leaves =
    Daardoor { $count ->
        [one] blijft { $count } feit of waarschuwing
       *[other] blijven { $count } feiten of waarschuwingen
    } twijfelachtig.

## Problems, causes of doubt, and why a fact is not written

remark-block = blok
remark-data-page = gegevenspagina
remark-missing-page = de pagina bestaat niet
remark-not-wikitext = de pagina is geen wikitekst
remark-redirect = de pagina is een doorverwijzing
remark-protected = de pagina is beveiligd
remark-denied = de wiki laat de bot de pagina niet bewerken: { $words }
remark-opted-out = de pagina weert bots met { $one } of { $other }
remark-interface = de pagina hoort bij de interface van de wiki
remark-out-of-scope = de pagina valt buiten het ingestelde bereik
remark-edit-war = de bot wordt hier steeds teruggedraaid ({ $count } keer) en laat de pagina daarom met rust; verbeter de regel of waar die op berust, of verwerk deze pagina met een hogere --max-reverts
remark-edit-loop = de bewerkingen van de bot zouden hier in een kring lopen; zoek uit waarom zijn bewerking verandert wat hij van een pagina leest, verhelp dat en bewerk deze pagina
remark-vocabulary = de bot leest zijn vocabulaire en schrijft het nooit
remark-special-property = het is een speciale eigenschap van SMW
remark-reserved-line = { $line } mag niet geschreven worden, want { $reason }
remark-unclosed = een niet gesloten { $markup } op de pagina zou de tekst van de bot ({ $output }) opslokken; sluit het
remark-changes-text = de tekst van de bot ({ $output }) kan niet veranderen zonder de eigen tekst van de pagina te veranderen
remark-no-room = de tekst van de bot ({ $output }) mag op deze pagina hoogstens { $count } bytes groot zijn
remark-unwritable-line = een regel in de tekst van de bot ({ $output }) kan niet blijven staan: { $reason }
remark-reads-back = de tekst van de bot ({ $output }) kan niet zo geschreven worden dat hij weer te lezen is
remark-stale = De tekst van de bot ({ $output }) is verouderd, maar { $reason }.
remark-stale-remedy = De tekst van de bot ({ $output }) is verouderd, maar { $reason }. Verander dat, of verwijder de tekst met de hand.
remark-left-out = De bot heeft iets uit zijn tekst ({ $output }) weggelaten, want { $reason }.
remark-outside-space = de regel schrijft alleen in de kennisruimte { $space }, en de pagina hoort daar niet bij
remark-not-semantic = SMW slaat in de naamruimte van de pagina geen annotaties op
remark-page-unread = de pagina kon niet gelezen worden
remark-not-stored = het staat op de pagina, maar SMW heeft het niet opgeslagen
remark-waits = het staat op de pagina, maar wacht op goedkeuring
remark-removal-waits = de verwijdering wacht op goedkeuring
remark-no-call = de pagina roept { $call } niet aan
remark-data-template = Sjabloon:Gardener data ontbreekt of voegt niet de gegevenspagina's onder het ingestelde voorvoegsel in; verwijder het als het bestaat en voer init --install uit
remark-long-title = de titel van de gegevenspagina zou te lang zijn
remark-withheld = de pagina is niet openbaar, en een gegevenspagina zou haar aan iedereen tonen
remark-on-its-way = het staat op de gegevenspagina en wacht op de taakwachtrij van de wiki
remark-foreign-data = de opslag van SMW bevat een versie van de gegevenspagina die niet van de bot is of die weg is; een ronde die opslaat, herstelt dat
remark-no-subobject = de pagina heeft dat subobject niet
remark-nameless-subobject = aan een subobject zonder naam kan niets worden toegevoegd
remark-reserved-name = de bot houdt deze naam vrij voor zijn waarschuwingen
remark-no-category = de waarde is geen categorie
remark-category-member = een categoriepagina in een categorie zou een subklasse zijn, geen lid
remark-only-category = alleen een categorie kan een subcategorie zijn
remark-needs-maps = SMW slaat coördinaten alleen op met de uitbreiding Maps
remark-only-property = alleen een eigenschap kan een subeigenschap zijn, en alleen van een eigenschap
remark-partly-read = De pagina is niet volledig gelezen: { $reason }.
remark-unread = De pagina kon niet gelezen worden: { $reason }.
remark-not-evaluated = de annotaties hangen af van { $function }, dat niet wordt uitgevoerd
remark-unknown-name = regel ‘{ $rule }’: { $name } bestaat niet in de wiki.
remark-misspelt-name = regel ‘{ $rule }’: { $name } bestaat niet in de wiki. Is ‘{ $other }’ bedoeld?
remark-redirect-loop = Doorverwijzingen lopen in een kring: { $pages }. Laat een ervan naar een echte pagina wijzen.
remark-unit-clash = De hoofdeenheid is { $unit } en die van { $other } is { $other_unit }, dus gelijke hoeveelheden tellen als verschillend. Geef beide dezelfde hoofdeenheid.

## Names of the built-in constraints, in summaries and reports

name-max-cardinality = Maximale kardinaliteit
name-min-cardinality = Minimale kardinaliteit
name-impossible-cardinality = Onmogelijke kardinaliteit
name-disjoint-categories = Onverenigbare categorieën
name-disjoint-properties = Onverenigbare eigenschappen
name-domain = Domein
name-range = Bereik
name-category-cycle = Categoriekring
name-property-cycle = Eigenschapskring
name-unusable-limit = Onbruikbare grens
name-contradiction = Tegenspraak
name-broken-rule = Kapotte regel
name-rule-not-in-force = Regel niet van kracht

## The values of Has characteristic

characteristic-transitive = Transitief
characteristic-symmetric = Symmetrisch
characteristic-functional = Functioneel
characteristic-inverse-functional = Invers functioneel
characteristic-asymmetric = Asymmetrisch
characteristic-irreflexive = Irreflexief
characteristic-acyclic = Acyclisch
characteristic-existing-values = Bestaande waarden

## The vocabulary

term-has-characteristic = Heeft logisch kenmerk
about-has-characteristic = Op de pagina van een eigenschap. Uit Transitief en Symmetrisch volgen feiten. Functioneel, Invers functioneel, Asymmetrisch, Irreflexief, Acyclisch en Bestaande waarden worden gecontroleerd.
term-inverse-of = Omgekeerde eigenschap van
about-inverse-of = Op de pagina van een eigenschap: elk van de twee eigenschappen volgt in omgekeerde richting uit de andere.
term-has-property-chain = Heeft eigenschapsketen
about-has-property-chain = Op de pagina van een eigenschap: ze volgt uit een pad langs deze eigenschappen.
term-has-domain = Heeft onderwerpcategorie
about-has-domain = Op de pagina van een eigenschap: een pagina met een waarde ervoor komt in deze categorie.
term-has-range = Heeft waardecategorie
about-has-range = Op de pagina van een eigenschap: een pagina die er een waarde van is, komt in deze categorie.
term-equivalent-to = Logisch gelijkwaardig aan
about-equivalent-to = Op de pagina van een eigenschap of categorie: elk van de twee volgt uit de andere.
term-expects-subject-in = Verwacht onderwerp in
about-expects-subject-in = Op de pagina van een eigenschap: een pagina die haar buiten deze categorie gebruikt, krijgt een waarschuwing.
term-expects-value-in = Verwacht waarde in
about-expects-value-in = Op de pagina van een eigenschap: een waarde buiten deze categorie krijgt een waarschuwing.
term-has-max-cardinality = Heeft maximale kardinaliteit
about-has-max-cardinality = Op de pagina van een eigenschap: een pagina met meer waarden krijgt een waarschuwing.
term-has-min-cardinality = Heeft minimale kardinaliteit
about-has-min-cardinality = Op de pagina van een eigenschap. Een pagina krijgt een waarschuwing als ze minder waarden heeft en de eigenschap gebruikt of in het domein ervan valt.
term-requires-property = Vereist eigenschap
about-requires-property = Op de pagina van een categorie of eigenschap: de pagina's erin of ermee hebben ook deze eigenschap nodig.
term-disjoint-with = Disjunct met
about-disjoint-with = Op de pagina van een categorie of eigenschap: de twee mogen geen lid, en op één pagina geen waarde, gemeen hebben.
term-conflicts-with-property = Onverenigbaar met eigenschap
about-conflicts-with-property = Op de pagina van een eigenschap: een pagina met waarden voor beide krijgt een waarschuwing.
term-value-requires-property = Waarde vereist eigenschap
about-value-requires-property = Op de pagina van een eigenschap: elk van haar waarden heeft deze eigenschap nodig.
term-value-conflicts-with-property = Waarde onverenigbaar met eigenschap
about-value-conflicts-with-property = Op de pagina van een eigenschap: geen van haar waarden mag deze eigenschap hebben.
term-expects-inverse = Verwacht omgekeerde eigenschap
about-expects-inverse = Op de pagina van een eigenschap: elk van haar waarden moet de pagina op haar beurt met deze eigenschap noemen.
term-expects-minimum = Verwacht minimumwaarde
about-expects-minimum = Op de pagina van een eigenschap: een lager getal, een kleinere grootheid of een eerdere datum krijgt een waarschuwing.
term-expects-maximum = Verwacht maximumwaarde
about-expects-maximum = Op de pagina van een eigenschap: een hoger getal, een grotere grootheid of een latere datum krijgt een waarschuwing.
term-expects-pattern = Verwacht patroon
about-expects-pattern = Op de pagina van een eigenschap: een waarde die niet in haar geheel bij deze reguliere expressie past, krijgt een waarschuwing.
term-forbids-value = Verbiedt waarde
about-forbids-value = Op de pagina van een eigenschap: deze waarde krijgt een waarschuwing.
about-gardener-violation = De naam van een beperking die de pagina schendt. Alleen de bot stelt die in; zoekopdrachten mogen ernaar vragen.
about-triple-subject = In een subobject dat een triple over een andere pagina vermeldt: die pagina.
about-triple-predicate = In een subobject dat een triple over een andere pagina vermeldt: de eigenschap, of Property:rdf:type voor een categorie.
about-triple-object = In een subobject dat een triple over een andere pagina vermeldt: de waarde, als die een pagina is.
about-triple-value = In een subobject dat een triple over een andere pagina vermeldt: elke andere waarde, zoals men die zou typen.

## The pages that "init --install" creates

page-property = De bot smw-gardener gebruikt deze eigenschap. Het type is { $type }.
page-tracked-pages = De bot smw-gardener heeft aan het eind van elk van deze pagina's een waarschuwing gezet. Zodra de oorzaak verholpen is, haalt hij die weg.
page-tracked-categories = De bot smw-gardener heeft aan het eind van elk van deze categorieën een waarschuwing gezet. Zodra de oorzaak verholpen is, haalt hij die weg.
page-stop = Schrijf de reden onder deze tekst om smw-gardener te stoppen. Haal die weg om de bot verder te laten gaan.
page-key = Sleutel
page-meaning = Betekenis
page-trust = Dit geldt voor de hele wiki zodra de pagina beveiligd is of het laatst is opgeslagen door een vertrouwde gebruiker (standaard een beheerder). Als het onbruikbaar is, zegt de bot aan het eind van die pagina waarom.
page-nowiki = Zet <code>&lt;nowiki>…&lt;/nowiki></code> om een waarde met accolades, of met een <code>|</code> buiten vierkante haken.
page-rule-title = Regel
page-rule = Een regel voor de bot smw-gardener, die aan de pagina's toevoegt wat eruit volgt. Met een zoekopdracht:
page-rule-default = Met <code>default</code> in plaats van <code>then</code> geldt een waarde alleen tot de pagina een andere heeft:
page-rule-logic = Of als logisch programma:
page-rule-key-name = Voor lezers, rapporten en bewerkingssamenvattingen
page-rule-key-if = Een zoekopdracht en de annotaties die de resultaten krijgen
page-rule-key-default = In plaats van then: annotaties die gelden als de pagina geen andere waarde voor die eigenschap heeft
page-rule-key-rule = In plaats daarvan: een logisch programma, of regels in sKWRL of KWRL
page-rule-key-where = Een zoekopdracht. De regel concludeert alleen over de resultaten ervan
page-rule-key-opt-in = Met ‘yes’ geldt de regel alleen voor pagina's die hem noemen in [[Template:Gardener apply|Gardener apply]]
page-rule-key-reason = Waarom een feit volgt, in een paar woorden
page-constraint-title = Beperking
page-constraint = Een beperking voor de bot smw-gardener, die een waarschuwing zet op elke pagina die haar schendt. Met twee zoekopdrachten:
page-constraint-checks = Of als controles op één eigenschap:
page-constraint-key-name = Voor lezers en rapporten
page-constraint-key-if = Elk resultaat van de eerste zoekopdracht moet een resultaat van de tweede zijn
page-constraint-key-rule = In plaats van die twee: een logisch programma, zoals <code>:- Person(x), not Has_SSN(x, y).</code>
page-constraint-key-skwrl = In plaats van die twee: tegenstrijdigheidsregels in sKWRL of KWRL
page-constraint-key-property = In plaats van require: de eigenschap waar de controles hieronder over gaan
page-constraint-key-one-of = Toegestane of verboden waarden, of een reguliere expressie voor de hele waarde
page-constraint-key-min = De grenzen van een bereik van getallen, grootheden of datums
page-constraint-key-less-than = Een andere eigenschap van dezelfde pagina
page-constraint-key-min-count = Hoeveel waarden een pagina heeft
page-constraint-key-value-exists = De pagina van de waarde bestaat (‘yes’), staat in een naamruimte of in een categorie
page-constraint-key-requires = Een andere eigenschap die de pagina, of die van de waarde, moet of niet mag hebben
page-constraint-key-symmetric = De pagina van de waarde noemt op haar beurt deze pagina: met dezelfde eigenschap (‘yes’) of een andere
page-constraint-key-severity = error, warning of suggestion
page-constraint-key-message = De tekst van de waarschuwing. { $page } staat voor de pagina, en in een controle { $value } voor de waarde
page-constraint-key-except = Over te slaan pagina's, gescheiden door puntkomma's
page-constraint-key-where = Zoals in [[Template:Gardener rule|Gardener rule]]
page-row = Eén rij van [[Template:Gardener rule|Gardener rule]] en [[Template:Gardener constraint|Gardener constraint]]. De waarde wordt als platte tekst getoond, zodat een zoekopdracht niets annoteert.
page-row-empty = Een lege waarde geeft geen rij, ook zonder ParserFunctions: ze noemt de parameter met de lege naam, die de aanroepers leeg laten.
page-apply = Schakelt regels en beperkingen van de bot smw-gardener met <code>opt_in</code> in voor de pagina die dit sjabloon direct of via een ander insluit. Het toont niets.
page-domain = Een regel voor de bot smw-gardener: als de insluitende pagina een waarde voor de eigenschap heeft, staat ze in de categorie. Het sjabloon toont niets.
page-lp = Een regel voor de bot smw-gardener over de pagina die dit sjabloon direct of via een ander insluit. Het toont niets.
page-lp-condition = Voorwaarde
page-lp-page = De pagina
page-lp-category = staat in die categorie, of niet
page-lp-property = heeft een waarde voor die eigenschap, of geen
page-lp-value = heeft die waarde, of niet
page-lp-head = <code>head</code> is een categorie, of een eigenschap met een waarde. Zonder <code>head</code> krijgt de pagina een waarschuwing als <code>body</code> geldt; <code>name</code>, <code>message</code> en <code>severity</code> bepalen dan de tekst.
page-vote-shown = Instemming met ‘{ $annotation }’ op { $target }: { $agreement }
page-vote = Geeft voor de regels van de bot smw-gardener aan in hoeverre men met een annotatie instemt. Zet het zelf op de eigen gebruikerspagina: een stem die een ander toevoegt of wijzigt, telt niet.
page-vote-key-page = De pagina met de annotatie
page-vote-key-annotation = Een categorie, of een eigenschap en haar waarde, zonder haken
page-vote-key-value = Van 1, volledig eens, tot -1, volledig oneens
page-vote-key-about = Voor een triple die de pagina over een andere vermeldt: die andere pagina

## Blocks and data pages

block-advice = Beheerd door een bot
data-page-notice = De bot smw-gardener houdt hier de afgeleide feiten en de waarschuwingen van { $page } bij. Hij draait elke bewerking van deze pagina terug.
help-warning-template = Met dit sjabloon toont de bot smw-gardener zijn meldingen van dit niveau. Het eerste argument is de naam van de beperking, het tweede is de melding. Het uiterlijk mag worden aangepast, maar voeg geen annotatie of categorie toe.
help-reasons-template = Met dit sjabloon toont de bot smw-gardener de redenen voor zijn feiten. Het argument bevat de onderdelen van een lijst. Het uiterlijk mag worden aangepast, maar voeg geen annotatie of categorie toe.
help-data-template = Voegt de feiten en waarschuwingen in die de bot smw-gardener voor een pagina op een gegevenspagina bijhoudt. Roep het eenmaal per pagina aan, het liefst vanuit het sjabloon van de infobox. Wijzig de code niet, want de bot rekent erop.
help-data-revision = Aan deze eigenschap ziet de bot smw-gardener welke versie van een gegevenspagina op een pagina is aangekomen.
