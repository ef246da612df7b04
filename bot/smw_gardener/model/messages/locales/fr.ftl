### French. A language model wrote this translation of en.ftl, which has the notes. Corrections are welcome.

## Labels of the block

label-error = Erreur
label-warning = Avertissement
label-suggestion = Suggestion
label-inferred = Déduit par des règles

## Titles of the tracking categories

tracking-pages = Pages avec des avertissements de Gardener
tracking-categories = Catégories avec des avertissements de Gardener

## Warnings of the constraint library

check-one-of = { $page } a la valeur { $value } pour { $property }, qui n’admet que celles-ci : { $values }.
check-none-of = { $page } a la valeur { $value } pour { $property }, ce qui n’est pas permis.
check-pattern = { $page } a la valeur { $value } pour { $property }, qui ne correspond pas au motif { $pattern }
check-min = { $page } a la valeur { $value } pour { $property }, qui est inférieure au minimum : { $limit }.
check-max = { $page } a la valeur { $value } pour { $property }, qui est supérieure au maximum : { $limit }.
check-at-most = Sur { $page }, la valeur de { $property } ({ $value }) ne doit pas dépasser celle de { $other } ({ $other_value }).
check-at-least = Sur { $page }, la valeur de { $property } ({ $value }) ne doit pas être inférieure à celle de { $other } ({ $other_value }).
check-less-than = Sur { $page }, la valeur de { $property } ({ $value }) doit être inférieure à celle de { $other } ({ $other_value }).
check-more-than = Sur { $page }, la valeur de { $property } ({ $value }) doit être supérieure à celle de { $other } ({ $other_value }).
check-equal-to = Sur { $page }, la valeur de { $property } ({ $value }) doit être égale à celle de { $other } ({ $other_value }).
check-different-from = { $page } a la valeur { $value } à la fois pour { $property } et pour { $other }, qui doivent différer.
check-needs-value = { $page } doit avoir une valeur pour { $property } (au moins { $count }).
check-min-count =
    { $property } demande au moins { $count ->
        [one] { $count } valeur
       *[other] { $count } valeurs
    }, mais { $page } en a { $found } : { $values }.
check-max-count =
    { $property } admet au plus { $count ->
        [one] { $count } valeur
       *[other] { $count } valeurs
    }, mais { $page } en a { $found } : { $values }.
check-value-exists = { $page } a la valeur { $value } pour { $property }, mais cette page n’existe pas. Créez-la ou corrigez la valeur.
check-value-namespace = { $page } a la valeur { $value } pour { $property }, qui n’admet que des pages de ces espaces de noms : { $namespaces }.
check-value-category = { $page } a la valeur { $value } pour { $property }, mais { $value } n’est pas dans { $category }.
check-requires = { $page } a { $property } ({ $value }) et doit donc aussi avoir une valeur pour { $other }.
check-conflicts-with = { $page } a à la fois { $property } ({ $value }) et { $other } ({ $other_value }), qui s’excluent.
check-value-requires = { $page } a la valeur { $value } pour { $property }, donc { $value } doit avoir une valeur pour { $other }.
check-value-conflicts-with = { $page } a la valeur { $value } pour { $property }, donc { $value } ne doit pas avoir de valeur pour { $other } ({ $other_value }).
check-symmetric = { $page } a la valeur { $value } pour { $property }, donc { $value } doit aussi avoir la valeur { $page } pour { $property }.
check-inverse = { $page } a la valeur { $value } pour { $property }, donc { $value } doit avoir la valeur { $page } pour { $other }.

## Warnings of the vocabulary, and about the schema

check-functional = { $property } n’admet qu’une valeur, mais { $page } en a { $found } : { $values }. Retirez ce qui est faux.
check-max-cardinality =
    { $property } admet au plus { $count ->
        [one] { $count } valeur
       *[other] { $count } valeurs
    }, mais { $page } en a { $found } : { $values }. Retirez ce qui est faux.
check-unique = { $property } doit être unique, mais { $page } partage la valeur { $value } avec { $other }.
check-unique-many = { $property } doit être unique, mais { $page } partage la valeur { $value } avec au moins dix autres pages.
check-asymmetric = { $property } ne doit pas valoir dans les deux sens, mais { $page } et { $other } se citent mutuellement.
check-irreflexive = { $page } ne doit pas être sa propre valeur pour { $property }.
check-acyclic = { $property } ne doit pas former de cycle, mais mène de { $page } à { $other } et retour.
check-subject-category = { $page } a une valeur pour { $property }, propriété prévue pour les pages de { $category }.
check-category-requires = { $page } est dans { $category } et doit donc avoir une valeur pour { $property }.
check-min-cardinality = { $page } est dans { $category } et doit donc avoir une valeur pour { $property } (au moins { $count }).
check-disjoint-categories = { $page } est à la fois dans { $one } et dans { $other }, qui s’excluent.
check-disjoint-properties = { $page } a la valeur { $value } à la fois pour { $one } et pour { $other }, qui s’excluent.
check-category-cycle = { $category } est dans { $parent }, qui est elle-même sous { $category }. Retirez un des liens de catégorie de ce cycle.
check-property-cycle = { $property } est une sous-propriété de { $parent }, qui est elle-même sous { $property }. Retirez un « Sous-propriété de » de ce cycle.
check-negative-cardinality = { $property } a la cardinalité { $count }, mais aucune page ne peut avoir moins de 0 valeur. Indiquez 0 ou plus.
check-impossible-cardinality = Aucune page ne peut respecter les cardinalités de { $property } : au moins { $least } et au plus { $most }. Modifiez l’une des deux.
check-impossible-below = Aucune page ne peut respecter les cardinalités de { $property } : il en faut au moins { $least }, et sa super-propriété { $parent } en admet au plus { $most }. Modifiez l’une des deux.
check-unusable-limit = « { $limit } » ne peut pas être une limite de { $property }. La propriété et la limite doivent être des nombres, des quantités ou des dates.
check-domain = { $page } a une valeur pour { $property }, mais n’est dans aucune des catégories prévues pour cette propriété : { $categories }. Ajoutez la catégorie ou retirez la valeur.
check-domain-unused = { $page } a une valeur pour { $property }, mais n’est dans aucune des catégories prévues pour cette propriété : { $categories }. { $unused } n’a ni page ni membres : vérifiez son orthographe sur la page de { $property }.
check-range = { $page } a la valeur { $value } pour { $property }, mais { $value } n’est dans aucune des catégories attendues : { $categories }. Corrigez la valeur ou ajoutez la catégorie à { $value }.

## Warnings of OWL and RDFS

check-datatype = { $value } n’est pas une valeur de { $type }.
check-datatype-of = La valeur { $value } de { $property } n’est pas du type { $type }.
check-same-and-different = { $page } et { $other } sont à la fois identiques et différents.
check-denied = { $page } a la valeur { $value } pour { $property }, ce qui est expressément nié.
check-empty-class = { $page } est dans une classe qui ne peut avoir aucun membre.
check-complement = { $page } est à la fois dans { $category } et dans son complément.
check-no-value = { $page } ne doit avoir aucune valeur pour { $property }, mais a { $value }.
check-no-value-in = { $page } ne doit avoir aucune valeur de { $category } pour { $property }, mais a { $value }.
check-all-different = { $page } est identique à un autre élément d’une liste de choses différentes.
check-same-values = { $property } n’admet qu’une valeur, donc celles-ci devraient être la même chose : { $values }.
check-same-pages = Ces pages partagent la valeur { $value } de { $property } et devraient donc être la même chose : { $pages }.
check-same-key = Ces pages ont la même clé { $key } de { $category } et devraient donc être la même chose : { $pages }.
check-same-values-on = { $page } n’admet qu’une valeur de { $property }, donc celles-ci devraient être la même chose : { $values }.
check-same-values-in = { $page } n’admet qu’une valeur de { $property } dans { $category }, donc celles-ci devraient être la même chose : { $values }.
check-same-as = { $page } et { $other } sont déclarés identiques. Si c’est le cas, redirigez une page vers l’autre.
check-differs-from-itself = Il est déclaré que { $page } diffère de soi-même ou d’une de ses redirections.

## Other warnings

warning-overflow = Il y a d’autres violations de « { $constraint } ».
warning-rejected = Le wiki a rejeté « { $text } » comme valeur de { $property } sur { $page }.
warning-correct-it = Corrigez cette valeur.
warning-in-both = { $page } est à la fois dans { $one } et dans { $other }.
warning-has-both = { $page } a la valeur { $value } à la fois pour { $one } et pour { $other }.
warning-breaks = { $page } enfreint « { $constraint } ».
warning-breaks-because = { $page } enfreint « { $constraint } » : { $reason }.
warning-inconsistent = Incohérence selon la règle « { $rule } ».
warning-inconsistent-values = Incohérence selon la règle « { $rule } » : { $values }.

## Warnings for "if" and "require"

require-because = La page { $page } { $cause }, elle doit donc { $demand }
require-always = La page { $page } doit { $demand }
require-unmet = { $requirement }.
require-has-none = { $requirement }, mais elle n’en a aucune.
require-has = { $requirement }, mais elle a { $found }.
require-named-by-none = { $requirement }, mais elle ne l’est sur aucune page.
require-named-by = { $requirement }, mais elle l’est sur { $found }.
require-total = { $requirement }, mais ce nombre vaut { $found }.

## A query in words

query-reason = { $page } { $condition }
query-is =
    { $form ->
        [must] être { $what }
       *[is] est { $what }
    }
query-not =
    { $form ->
        [must] ne pas { $demand }
       *[is] ne remplit pas la condition « { $demand } »
    }
query-in =
    { $form ->
        [must] être dans { $group }
       *[is] est dans { $group }
    }
query-not-in =
    { $form ->
        [must] être hors de { $group }
       *[is] n’est pas dans { $group }
    }
query-in-namespace =
    { $form ->
        [must] être dans l’espace de noms { $namespace }
       *[is] est dans l’espace de noms { $namespace }
    }
query-has =
    { $form ->
        [must] avoir la valeur { $value } pour { $property }
       *[is] a la valeur { $value } pour { $property }
    }
query-lacks =
    { $form ->
        [must] ne pas avoir la valeur { $value } pour { $property }
       *[is] n’a pas la valeur { $value } pour { $property }
    }
query-has-any =
    { $form ->
        [must] avoir pour { $property } une valeur
       *[is] a pour { $property } une valeur
    }
query-lacks-any =
    { $form ->
        [must] n’avoir pour { $property } aucune valeur
       *[is] n’a pour { $property } aucune valeur
    }
query-named-by =
    { $form ->
        [must] être une valeur de { $property } sur { $page }
       *[is] est une valeur de { $property } sur { $page }
    }
query-not-named-by =
    { $form ->
        [must] ne pas être une valeur de { $property } sur { $page }
       *[is] n’est pas une valeur de { $property } sur { $page }
    }
query-named =
    { $form ->
        [must] être une valeur de { $property } sur une page
       *[is] est une valeur de { $property } sur une page
    }
query-not-named =
    { $form ->
        [must] n’être une valeur de { $property } sur aucune page
       *[is] n’est une valeur de { $property } sur aucune page
    }
query-has-total =
    { $form ->
        [must] avoir pour { $property } { $total }
       *[is] a pour { $property } { $total }
    }
query-value-that = { $clause } qui { $condition }
query-page-that = { $clause } qui { $condition }
query-total-that = { $clause } qui { $condition }
total-count = un nombre de { $values }
total-sum = un total de { $values }
total-min = un minimum des { $values }
total-max = un maximum des { $values }
total-of-all = valeurs
total-of-some = valeurs correspondantes

## What a value or a page is, for $what in query-is

value-not = autre que { $value }
value-less = en dessous de { $value }
value-at-most = au plus { $value }
value-more = au-dessus de { $value }
value-at-least = au moins { $value }
value-like = de la forme « { $pattern } »
value-unlike = d’une autre forme que « { $pattern } »
value-within = à moins de { $distance } de { $place }
value-beyond = à plus de { $distance } de { $place }
value-below = { $category } ou une de ses sous-catégories
date-before = avant { $value }
date-until = au plus tard { $value }
date-after = après { $value }
date-from = au plus tôt { $value }
title-before = avant { $value } dans l’ordre de tri
title-until = au plus { $value } dans l’ordre de tri
title-after = après { $value } dans l’ordre de tri
title-from = au moins { $value } dans l’ordre de tri
title-like = d’un titre de la forme « { $pattern } »
title-unlike = d’un titre d’une autre forme que « { $pattern } »
span-days =
    { $count ->
        [one] { $days } jour
       *[other] { $days } jours
    }
span-months = { $count } mois
span-years =
    { $count ->
        [one] { $count } an
       *[other] { $count } ans
    }

## Lists

list-and = { $first } et { $last }
list-or = { $first } ou { $last }

## Words that stand where a name or a value would

word-so-on = ainsi de suite
word-today = aujourd’hui
word-anything = quelconque
word-main = principal
word-none = aucune
word-it = la page
word-some = une valeur quelconque
word-some-page = une page
word-no-page = aucune page
word-some-category = une catégorie
word-some-property = une propriété
word-that-value = cette valeur

## The conditions of a logic program or a KWRL rule, and the facts behind an inferred one

fact-in = { $page } est dans { $category }
fact-not-in = { $page } n’est pas dans { $category }
fact-none-in = aucune page n’est dans { $category }
fact-has = { $page } a la valeur { $value } pour « { $property } »
fact-lacks = { $page } n’a pas la valeur { $value } pour « { $property } »
fact-none-has = aucune page n’a la valeur { $value } pour « { $property } »
fact-has-any = { $page } a une valeur pour « { $property } »
fact-lacks-any = { $page } n’a aucune valeur pour « { $property } »
fact-none-has-any = aucune page n’a de valeur pour « { $property } »
compare-equal = { $left } vaut { $right }
compare-unequal = { $left } diffère de { $right }
compare-less = { $left } est en dessous de { $right }
compare-below = { $left } est en dessous de { $right }
compare-at-most = { $left } vaut au plus { $right }
compare-more = { $left } dépasse { $right }
compare-above = { $left } est au-dessus de { $right }
compare-at-least = { $left } vaut au moins { $right }
kwrl-missing = { $missing }.
kwrl-missing-although = { $given }, mais { $missing }.
kwrl-inconsistency = Incohérence : { $conditions }.
kwrl-inconsistency-details = Incohérence ({ $details }) : { $conditions }.
kwrl-not = non ({ $clause })
kwrl-not-so = ceci est faux : { $clause }
kwrl-says = { $page } affirme ceci : { $clause }
kwrl-does-not-say = { $page } n’affirme pas ceci : { $clause }
kwrl-exists = la page { $page } existe
kwrl-does-not-exist = la page { $page } n’existe pas
kwrl-annotated = { $page } a une annotation
kwrl-not-annotated = { $page } n’a pas de telle annotation
kwrl-opposite = le contraire de { $category }
kwrl-or-opposite = { $category } ou son contraire
kwrl-of = { $first } de { $last }
kwrl-author = par { $values }
kwrl-date = depuis { $values }
kwrl-origin = sur la base de { $values }
kwrl-agreement = avec l’accord { $values }
kwrl-no-author = d’auteur inconnu
kwrl-no-origin = indiqué par une personne
kwrl-no-agreement = sans accord

## Why a fact follows

reason-item = { $fact } ({ $reason })
reason-item-grounds = { $fact } ({ $reason } : { $grounds })
reason-rule = règle « { $rule } »
reason-rule-file = indiqué dans un fichier de règles
reason-ontology = indiqué dans { $file }
reason-default = { $reason }, et c’est la valeur par défaut
reason-stated-triple = { $page } énonce un triplet sur { $subject }
reason-default-space = { $page } n’est dans aucun autre espace
reason-new = ce n’est pas encore sur sa page
because-subproperty = { $property } est une sous-propriété de { $parent }
because-subcategory = { $category } est une sous-catégorie de { $parent }
because-subclass = { $category } est une sous-classe de { $parent }
because-own-subproperty = toute propriété est une sous-propriété d’elle-même
because-own-subcategory = toute catégorie est une sous-catégorie d’elle-même
because-transitive = la propriété { $property } est transitive
because-symmetric = la propriété { $property } est symétrique
because-functional = la propriété { $property } est fonctionnelle
because-inverse-functional = la propriété { $property } est inversement fonctionnelle
because-inverse = { $property } est l’inverse de { $other }
because-chain = { $property } est la chaîne { $chain }
because-domain = { $property } a pour domaine { $category }
because-range = { $property } a pour portée { $category }
because-equivalent = { $one } équivaut à { $other }
because-same = { $one } est identique à { $other }
because-key = la clé de { $category } est la même
because-one-value = { $page } a au plus une valeur de { $property }
because-one-value-in = { $page } a au plus une valeur de { $property } dans { $category }
because-meets-all = { $page } satisfait à tout ceci : { $classes }
because-member = { $page } est dans { $category }
because-some-value = { $page } a une valeur de { $property }
because-some-value-in = { $page } a une valeur de { $property } dans { $category }
because-all-values-in = toutes les valeurs de { $property } sur { $page } sont dans { $category }
because-class-value = { $page } est dans une classe dont les membres ont la valeur { $value } pour { $property }
because-value = { $page } a la valeur { $value } pour { $property }
because-listed = { $page } figure parmi les membres
because-intersection = { $category } fait partie de l’intersection
because-union = { $category } fait partie de l’union
because-datatype = { $value } est une valeur de { $type }

## Rules that are written on the wiki

rule-named = La règle « { $name } »
rule-unnamed = Une règle dans { $call }
rule-broken = { $rule } n’est pas en vigueur : { $fault }
rule-broken-kept = { $rule } est inutilisable, sa dernière version correcte reste donc en vigueur : { $fault }
rule-called-indirectly = La règle de cette page n’est pas en vigueur. Appelez { $call } sous ce nom, et sans condition.
rule-too-many = le wiki a plus de { $count } règles locales différentes, celle-ci est donc ignorée. Remplacez-en certaines par des règles globales.
rule-untrusted = Les règles de cette page ne sont pas en vigueur.
rule-change-untrusted = La dernière modification des règles de cette page n’est pas en vigueur.
rule-trust-protect = Les règles comptent dès que la page est protégée.
rule-trust-protect-or-save = Les règles comptent dès que la page est protégée, ou enregistrée par { $editors }.
rule-trust-groups = un membre d’un des groupes { $groups }
rule-trust-export = Un export n’indique pas qui est de confiance : nommez l’auteur de la page sous trusted_users dans la configuration.

## Edit summaries

summary-inferred = déduit : { $facts }
summary-removed = retiré : { $facts }
summary-and-more =
    { $values } et { $count ->
        [one] { $count } autre
       *[other] { $count } autres
    }
summary-inferred-count =
    { $count ->
        [one] { $count } fait déduit
       *[other] { $count } faits déduits
    } ({ $rules })
summary-removed-count =
    { $count ->
        [one] { $count } fait retiré
       *[other] { $count } faits retirés
    }
summary-warned = avertissement ajouté : { $constraints }
summary-cleared = avertissement retiré : { $constraints }
summary-cleared-count =
    { $count ->
        [one] { $count } avertissement retiré
       *[other] { $count } avertissements retirés
    }
summary-tidied = remise en ordre du texte du robot ({ $output })
summary-moved = texte du robot déplacé, toujours valable (destination : { $output })
summary-undone = retrait du texte du robot ({ $output })
summary-self-revert = auto-annulation
summary-report = rapport mis à jour : { $totals }
summary-report-emptied = rapport vidé
summary-installed = création d’une page utilisée par les règles et les avertissements du robot

## The report pages

index-about = Le robot smw-gardener applique les règles de ce wiki. Il tient les faits déduits et les avertissements dans un bloc à la fin d’une page ou sur une page de données, et retire une ligne quand sa raison a disparu.
index-violations = Violations
index-violations-about = les pages qui enfreignent une contrainte.
index-problems = Problèmes
index-problems-about = les règles défectueuses, et tout ce qui demande une intervention humaine.
index-query = Une requête peut aussi lister les violations :
report-waiting = Le robot remplira ceci à son prochain passage.
report-no-violations = Aucune page n’enfreint de contrainte.
report-none-certain = Aucune violation n’est certaine. La page des problèmes liste celles qui sont douteuses.
report-violations =
    { $count ->
        [one] { $count } violation
       *[other] { $count } violations
    } sur { $pages ->
        [one] { $pages } page
       *[other] { $pages } pages
    }.
report-column-constraint = Contrainte
report-column-severity = Gravité
report-column-violations = Violations
report-error = erreur
report-warning = avertissement
report-suggestion = suggestion
report-more-constraints =
    { $count ->
        [one] { $count } autre contrainte enfreinte n’est pas listée.
       *[other] { $count } autres contraintes enfreintes ne sont pas listées.
    }
report-more = … et { $count } de plus.
report-heading-rules = Règles
report-heading-pages = Pages
report-heading-unwritten = Faits déduits qui ne peuvent pas être écrits
report-heading-causes = Causes de doute
report-heading-doubt = Douteux, et laissé tel quel
report-totals = { $totals }.
report-totals-and-doubt = { $totals } ; { $count } en doute.
report-no-problems = Aucun problème
report-problem-count =
    { $count ->
        [one] { $count } problème
       *[other] { $count } problèmes
    }
report-unwritten-count =
    { $count ->
        [one] { $count } fait non écrit
       *[other] { $count } faits non écrits
    }
report-line = { $place }, ligne { $line }
report-doubted-warning = Avertissement : { $warning }
report-doubt-stays = { $what } (reste sur la page), à cause de { $cause }
report-doubt-held = { $what } (non écrit), à cause de { $cause }
doubt-same-for = Il en va de même pour { $pages }.
doubt-other-pages =
    { $pages } et { $count ->
        [one] { $count } autre page
       *[other] { $count } autres pages
    }
doubt-leaves =
    Cela laisse { $count ->
        [one] { $count } fait ou avertissement
       *[other] { $count } faits ou avertissements
    } en doute.

## Problems, causes of doubt, and why a fact is not written

remark-block = bloc
remark-data-page = page de données
remark-missing-page = la page n’existe pas
remark-not-wikitext = la page n’est pas en wikicode
remark-redirect = la page est une redirection
remark-protected = la page est protégée
remark-denied = le wiki ne laisse pas le robot modifier la page : { $words }
remark-opted-out = la page refuse les robots avec { $one } ou { $other }
remark-interface = la page fait partie de l’interface du wiki
remark-out-of-scope = la page est hors du périmètre configuré
remark-edit-war = le robot est sans cesse révoqué ici ({ $count } fois) et ne touche donc plus à la page ; corrigez la règle ou ce sur quoi elle repose, ou traitez cette page avec un --max-reverts plus élevé
remark-edit-loop = les modifications du robot tourneraient ici en boucle ; cherchez pourquoi sa modification change ce qu’il lit d’une page, corrigez cela et modifiez cette page
remark-vocabulary = le robot lit son vocabulaire et ne l’écrit jamais
remark-special-property = c’est une des propriétés spéciales de SMW
remark-reserved-line = { $line } ne peut pas être écrit, car { $reason }
remark-unclosed = un { $markup } non fermé sur la page avalerait le texte du robot ({ $output }) ; fermez-le
remark-changes-text = le texte du robot ({ $output }) ne peut pas être modifié sans toucher au texte de la page
remark-no-room = le texte du robot ({ $output }) ne peut pas dépasser { $count } octets sur cette page
remark-unwritable-line = une ligne du texte du robot ({ $output }) ne peut pas être conservée : { $reason }
remark-reads-back = le texte du robot ({ $output }) ne peut pas être écrit de façon à être relu
remark-stale = Le texte du robot ({ $output }) est périmé, mais { $reason }.
remark-stale-remedy = Le texte du robot ({ $output }) est périmé, mais { $reason }. Changez cela, ou supprimez ce texte à la main.
remark-left-out = Le robot a omis quelque chose dans son texte ({ $output }), car { $reason }.
remark-outside-space = la règle n’écrit que dans l’espace de connaissances { $space }, dont la page ne fait pas partie
remark-not-semantic = SMW n’enregistre pas d’annotations dans l’espace de noms de la page
remark-page-unread = la page n’a pas pu être lue
remark-not-stored = c’est sur la page, mais SMW ne l’a pas enregistré
remark-waits = c’est sur la page, mais en attente d’approbation
remark-removal-waits = son retrait est en attente d’approbation
remark-no-call = la page n’appelle pas { $call }
remark-data-template = Modèle:Gardener data manque ou n’inclut pas les pages de données sous le préfixe configuré ; supprimez-le s’il existe, puis lancez init --install
remark-long-title = le titre de sa page de données serait trop long
remark-withheld = la page n’est pas publique, et une page de données la montrerait à tous
remark-on-its-way = il figure sur la page de données et attend la file des tâches du wiki
remark-foreign-data = la base de SMW contient une version de sa page de données que le robot n’a pas écrite ou qui a disparu ; un passage qui enregistre y remédie
remark-no-subobject = la page n’a pas ce sous-objet
remark-nameless-subobject = on ne peut rien ajouter à un sous-objet sans nom
remark-reserved-name = le robot réserve ce nom à ses avertissements
remark-no-category = sa valeur n’est pas une catégorie
remark-category-member = une page de catégorie dans une catégorie en serait une sous-classe, pas un membre
remark-only-category = seule une catégorie peut être une sous-catégorie
remark-needs-maps = SMW n’enregistre les coordonnées qu’avec l’extension Maps
remark-only-property = seule une propriété peut être une sous-propriété, et seulement d’une propriété
remark-partly-read = La page n’a pas été lue en entier : { $reason }.
remark-unread = La page n’a pas pu être lue : { $reason }.
remark-not-evaluated = ses annotations dépendent de { $function }, qui n’est pas évalué
remark-unknown-name = règle « { $rule } » : { $name } n’existe pas dans le wiki.
remark-misspelt-name = règle « { $rule } » : { $name } n’existe pas dans le wiki. S’agit-il de « { $other } » ?
remark-redirect-loop = Des redirections tournent en boucle : { $pages }. Faites pointer l’une d’elles vers une vraie page.
remark-unit-clash = Son unité principale est { $unit } et celle de { $other } est { $other_unit }, donc des quantités égales passent pour différentes. Donnez-leur la même unité principale.

## Names of the built-in constraints, in summaries and reports

name-max-cardinality = Cardinalité maximale
name-min-cardinality = Cardinalité minimale
name-impossible-cardinality = Cardinalité impossible
name-disjoint-categories = Catégories disjointes
name-disjoint-properties = Propriétés disjointes
name-domain = Domaine
name-range = Portée
name-category-cycle = Cycle de catégories
name-property-cycle = Cycle de propriétés
name-unusable-limit = Limite inutilisable
name-contradiction = Contradiction
name-broken-rule = Règle défectueuse
name-rule-not-in-force = Règle non en vigueur

## The values of Has characteristic

characteristic-transitive = Transitive
characteristic-symmetric = Symétrique
characteristic-functional = Fonctionnelle
characteristic-inverse-functional = Inversement fonctionnelle
characteristic-asymmetric = Asymétrique
characteristic-irreflexive = Irréflexive
characteristic-acyclic = Acyclique
characteristic-existing-values = Valeurs existantes

## The vocabulary

term-has-characteristic = A pour caractéristique logique
about-has-characteristic = Sur la page d’une propriété. Transitive et Symétrique font déduire des faits. Fonctionnelle, Inversement fonctionnelle, Asymétrique, Irréflexive, Acyclique et Valeurs existantes sont vérifiées.
term-inverse-of = Propriété inverse de
about-inverse-of = Sur la page d’une propriété : chacune des deux propriétés découle de l’autre, en sens inverse.
term-has-property-chain = A pour chaîne de propriétés
about-has-property-chain = Sur la page d’une propriété : elle découle d’un chemin le long de ces propriétés.
term-has-domain = A pour catégorie de sujet
about-has-domain = Sur la page d’une propriété : une page qui a une valeur pour elle est placée dans cette catégorie.
term-has-range = A pour catégorie de valeur
about-has-range = Sur la page d’une propriété : une page qui en est une valeur est placée dans cette catégorie.
term-equivalent-to = Logiquement équivalent à
about-equivalent-to = Sur la page d’une propriété ou d’une catégorie : chacune des deux découle de l’autre.
term-expects-subject-in = Attend un sujet dans
about-expects-subject-in = Sur la page d’une propriété : une page qui l’utilise hors de cette catégorie reçoit un avertissement.
term-expects-value-in = Attend une valeur dans
about-expects-value-in = Sur la page d’une propriété : une valeur hors de cette catégorie reçoit un avertissement.
term-has-max-cardinality = A pour cardinalité maximale
about-has-max-cardinality = Sur la page d’une propriété : une page qui a davantage de valeurs reçoit un avertissement.
term-has-min-cardinality = A pour cardinalité minimale
about-has-min-cardinality = Sur la page d’une propriété. Une page reçoit un avertissement si elle a moins de valeurs, et utilise la propriété ou est dans son domaine.
term-requires-property = Exige la propriété
about-requires-property = Sur la page d’une catégorie ou d’une propriété : les pages qui en font partie ou l’utilisent doivent aussi avoir cette propriété.
term-disjoint-with = Disjoint de
about-disjoint-with = Sur la page d’une catégorie ou d’une propriété : les deux ne doivent avoir en commun aucun membre, ni aucune valeur sur une même page.
term-conflicts-with-property = Incompatible avec la propriété
about-conflicts-with-property = Sur la page d’une propriété : une page qui a des valeurs pour les deux reçoit un avertissement.
term-value-requires-property = La valeur exige la propriété
about-value-requires-property = Sur la page d’une propriété : chacune de ses valeurs doit avoir cette propriété.
term-value-conflicts-with-property = Valeur incompatible avec la propriété
about-value-conflicts-with-property = Sur la page d’une propriété : aucune de ses valeurs ne peut avoir cette propriété.
term-expects-inverse = Attend la propriété inverse
about-expects-inverse = Sur la page d’une propriété : chacune de ses valeurs doit citer la page en retour, par cette propriété.
term-expects-minimum = Attend une valeur minimale
about-expects-minimum = Sur la page d’une propriété : un nombre, une quantité ou une date en dessous reçoit un avertissement.
term-expects-maximum = Attend une valeur maximale
about-expects-maximum = Sur la page d’une propriété : un nombre, une quantité ou une date au-dessus reçoit un avertissement.
term-expects-pattern = Attend le motif
about-expects-pattern = Sur la page d’une propriété : une valeur qui ne correspond pas en entier à cette expression régulière reçoit un avertissement.
term-forbids-value = Interdit la valeur
about-forbids-value = Sur la page d’une propriété : cette valeur reçoit un avertissement.
about-gardener-violation = Le nom d’une contrainte que la page enfreint. Seul le robot le définit ; les requêtes peuvent l’utiliser.
about-triple-subject = Dans un sous-objet qui énonce un triplet sur une autre page : cette page.
about-triple-predicate = Dans un sous-objet qui énonce un triplet sur une autre page : la propriété, ou Property:rdf:type pour une catégorie.
about-triple-object = Dans un sous-objet qui énonce un triplet sur une autre page : la valeur, si c’est une page.
about-triple-value = Dans un sous-objet qui énonce un triplet sur une autre page : toute autre valeur, telle qu’on la saisirait.

## The pages that "init --install" creates

page-property = Le robot smw-gardener utilise cette propriété. Son type est { $type }.
page-tracked-pages = Le robot smw-gardener a placé un avertissement à la fin de chacune de ces pages. Il le retire dès que sa cause est corrigée.
page-tracked-categories = Le robot smw-gardener a placé un avertissement à la fin de chacune de ces catégories. Il le retire dès que sa cause est corrigée.
page-stop = Pour arrêter smw-gardener, écrivez la raison sous ce texte. Retirez-la pour que le robot reprenne.
page-key = Clé
page-meaning = Signification
page-trust = Elle vaut pour tout le wiki dès que sa page est protégée ou a été enregistrée en dernier par un utilisateur de confiance (par défaut, un administrateur). Si elle est inutilisable, le robot dit pourquoi à la fin de cette page.
page-nowiki = Entourez de <code>&lt;nowiki>…&lt;/nowiki></code> une valeur qui contient des accolades, ou un <code>|</code> hors crochets.
page-rule-title = Règle
page-rule = Une règle pour le robot smw-gardener, qui ajoute aux pages ce qui en découle. Avec une requête :
page-rule-default = Avec <code>default</code> à la place de <code>then</code>, une valeur ne vaut que tant que la page n’en a pas d’autre :
page-rule-logic = Ou sous forme de programme logique :
page-rule-key-name = Pour les lecteurs, les rapports et les résumés de modification
page-rule-key-if = Une requête, et les annotations que reçoivent ses résultats
page-rule-key-default = À la place de then : des annotations qui valent si la page n’a pas d’autre valeur pour cette propriété
page-rule-key-rule = À leur place : un programme logique, ou des règles en sKWRL ou KWRL
page-rule-key-where = Une requête. La règle ne conclut que sur ses résultats
page-rule-key-opt-in = Avec « yes », elle ne s’applique qu’aux pages qui la nomment dans [[Template:Gardener apply|Gardener apply]]
page-rule-key-reason = Pourquoi un fait est déduit, en quelques mots
page-constraint-title = Contrainte
page-constraint = Une contrainte pour le robot smw-gardener, qui place un avertissement sur chaque page qui l’enfreint. Avec deux requêtes :
page-constraint-checks = Ou sous forme de vérifications d’une propriété :
page-constraint-key-name = Pour les lecteurs et les rapports
page-constraint-key-if = Chaque résultat de la première requête doit être un résultat de la seconde
page-constraint-key-rule = À la place de ces deux clés : un programme logique, comme <code>:- Person(x), not Has_SSN(x, y).</code>
page-constraint-key-skwrl = À la place de ces deux clés : des règles d’incohérence en sKWRL ou KWRL
page-constraint-key-property = À la place de require : la propriété sur laquelle portent les vérifications ci-dessous
page-constraint-key-one-of = Des valeurs permises ou interdites, ou une expression régulière pour toute la valeur
page-constraint-key-min = Les bornes d’un intervalle de nombres, de quantités ou de dates
page-constraint-key-less-than = Une autre propriété de la même page
page-constraint-key-min-count = Le nombre de valeurs d’une page
page-constraint-key-value-exists = La page de la valeur existe (« yes »), est dans un espace de noms ou dans une catégorie
page-constraint-key-requires = Une autre propriété que la page, ou celle de la valeur, doit ou ne doit pas avoir
page-constraint-key-symmetric = La page de la valeur cite cette page en retour : par la même propriété (« yes ») ou par une autre
page-constraint-key-severity = error, warning ou suggestion
page-constraint-key-message = Le texte de l’avertissement. { $page } désigne la page et, dans une vérification, { $value } la valeur
page-constraint-key-except = Les pages à exclure, séparées par des points-virgules
page-constraint-key-where = Comme dans [[Template:Gardener rule|Gardener rule]]
page-row = Une ligne de [[Template:Gardener rule|Gardener rule]] et de [[Template:Gardener constraint|Gardener constraint]]. Elle affiche sa valeur en texte brut, pour qu’une requête n’annote rien.
page-row-empty = Une valeur vide ne donne aucune ligne, même sans ParserFunctions : elle désigne le paramètre au nom vide, que les appelants laissent vide.
page-apply = Active les règles et contraintes du robot smw-gardener marquées <code>opt_in</code> pour la page qui inclut ce modèle, directement ou par un autre. Il n’affiche rien.
page-domain = Une règle pour le robot smw-gardener : si la page qui inclut ce modèle a une valeur pour la propriété, elle est dans la catégorie. Il n’affiche rien.
page-lp = Une règle pour le robot smw-gardener, sur la page qui inclut ce modèle, directement ou par un autre. Il n’affiche rien.
page-lp-condition = Condition
page-lp-page = La page
page-lp-category = est dans cette catégorie, ou non
page-lp-property = a une valeur pour cette propriété, ou aucune
page-lp-value = a cette valeur, ou non
page-lp-head = <code>head</code> est une catégorie, ou une propriété avec une valeur. Sans lui, la page reçoit un avertissement quand <code>body</code> est vrai ; <code>name</code>, <code>message</code> et <code>severity</code> en fixent alors le texte.
page-vote-shown = Accord avec « { $annotation } » sur { $target } : { $agreement }
page-vote = Indique votre degré d’accord avec une annotation, pour les règles du robot smw-gardener. Placez ce modèle vous-même sur votre page d’utilisateur : un vote ajouté ou modifié par quelqu’un d’autre ne compte pas.
page-vote-key-page = La page qui porte l’annotation
page-vote-key-annotation = Une catégorie, ou une propriété et sa valeur, sans crochets
page-vote-key-value = De 1, accord total, à -1, désaccord total
page-vote-key-about = Pour un triplet que la page énonce sur une autre : cette autre page

## Blocks and data pages

block-advice = Tenu par un robot
data-page-notice = Le robot smw-gardener tient ici les faits déduits et les avertissements de { $page }. Il annule toute modification de cette page.
help-warning-template = Le robot smw-gardener affiche ses messages de ce niveau avec ce modèle. Le premier argument est le nom de la contrainte, le second est le message. Vous pouvez changer l’apparence, mais n’ajoutez ni annotation ni catégorie.
help-reasons-template = Le robot smw-gardener affiche les raisons de ses faits avec ce modèle. L’argument contient les éléments d’une liste. Vous pouvez changer l’apparence, mais n’ajoutez ni annotation ni catégorie.
help-data-template = Inclut les faits et les avertissements que le robot smw-gardener tient pour une page sur une page de données. Appelez-le une fois par page, de préférence depuis le modèle de l’infobox. Ne modifiez pas son code, car le robot en dépend.
help-data-revision = Le robot smw-gardener utilise cette propriété pour savoir quelle version d’une page de données est arrivée sur une page.
