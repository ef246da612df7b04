### Spanish. A language model wrote this translation of en.ftl, which has the notes. Corrections are welcome.

## Labels of the block

label-error = Error
label-warning = Advertencia
label-suggestion = Sugerencia
label-inferred = Inferido por reglas

## Titles of the tracking categories

tracking-pages = Páginas con advertencias de Gardener
tracking-categories = Categorías con advertencias de Gardener

## Warnings of the constraint library

check-one-of = { $page } tiene el valor { $value } en { $property }, que solo admite estos: { $values }.
check-none-of = { $page } tiene el valor { $value } en { $property }, que no está permitido.
check-pattern = { $page } tiene el valor { $value } en { $property }, que no coincide con el patrón { $pattern }
check-min = { $page } tiene el valor { $value } en { $property }, que es inferior al mínimo: { $limit }.
check-max = { $page } tiene el valor { $value } en { $property }, que es superior al máximo: { $limit }.
check-at-most = En { $page }, el valor de { $property } ({ $value }) no debe superar el de { $other } ({ $other_value }).
check-at-least = En { $page }, el valor de { $property } ({ $value }) no debe ser inferior al de { $other } ({ $other_value }).
check-less-than = En { $page }, el valor de { $property } ({ $value }) debe ser inferior al de { $other } ({ $other_value }).
check-more-than = En { $page }, el valor de { $property } ({ $value }) debe ser superior al de { $other } ({ $other_value }).
check-equal-to = En { $page }, el valor de { $property } ({ $value }) debe ser igual al de { $other } ({ $other_value }).
check-different-from = { $page } tiene el valor { $value } tanto en { $property } como en { $other }, que deben ser distintos.
check-needs-value = { $page } necesita un valor en { $property } (al menos { $count }).
check-min-count =
    { $property } necesita al menos { $count ->
        [one] { $count } valor
       *[other] { $count } valores
    }, pero { $page } tiene { $found }: { $values }.
check-max-count =
    { $property } admite como máximo { $count ->
        [one] { $count } valor
       *[other] { $count } valores
    }, pero { $page } tiene { $found }: { $values }.
check-value-exists = { $page } tiene el valor { $value } en { $property }, pero esa página no existe. Hay que crearla o corregir el valor.
check-value-namespace = { $page } tiene el valor { $value } en { $property }, que solo admite páginas de estos espacios de nombres: { $namespaces }.
check-value-category = { $page } tiene el valor { $value } en { $property }, pero { $value } no está en { $category }.
check-requires = { $page } tiene { $property } ({ $value }), así que también necesita un valor en { $other }.
check-conflicts-with = { $page } tiene a la vez { $property } ({ $value }) y { $other } ({ $other_value }), que se excluyen entre sí.
check-value-requires = { $page } tiene el valor { $value } en { $property }, así que { $value } necesita un valor en { $other }.
check-value-conflicts-with = { $page } tiene el valor { $value } en { $property }, así que { $value } no debe tener ningún valor en { $other } ({ $other_value }).
check-symmetric = { $page } tiene el valor { $value } en { $property }, así que { $value } también debe tener el valor { $page } en { $property }.
check-inverse = { $page } tiene el valor { $value } en { $property }, así que { $value } debe tener el valor { $page } en { $other }.

## Warnings of the vocabulary, and about the schema

check-functional = { $property } solo admite un valor, pero { $page } tiene { $found }: { $values }. Hay que quitar lo que sea incorrecto.
check-max-cardinality =
    { $property } admite como máximo { $count ->
        [one] { $count } valor
       *[other] { $count } valores
    }, pero { $page } tiene { $found }: { $values }. Hay que quitar lo que sea incorrecto.
check-unique = El valor de { $property } debe ser único, pero { $page } comparte el valor { $value } con { $other }.
check-unique-many = El valor de { $property } debe ser único, pero { $page } comparte el valor { $value } con otras diez páginas o más.
check-asymmetric = { $property } no debe cumplirse en ambos sentidos, pero { $page } y { $other } se nombran mutuamente.
check-irreflexive = { $page } no debe ser su propio valor en { $property }.
check-acyclic = { $property } no debe formar un ciclo, pero lleva de { $page } a { $other } y de vuelta.
check-subject-category = { $page } tiene un valor en { $property }, propiedad pensada para las páginas de { $category }.
check-category-requires = { $page } está en { $category }, así que necesita un valor en { $property }.
check-min-cardinality = { $page } está en { $category }, así que necesita un valor en { $property } (al menos { $count }).
check-disjoint-categories = { $page } está a la vez en { $one } y en { $other }, que se excluyen entre sí.
check-disjoint-properties = { $page } tiene el valor { $value } tanto en { $one } como en { $other }, que se excluyen entre sí.
check-category-cycle = { $category } está en { $parent }, que a su vez está bajo { $category }. Hay que quitar uno de los enlaces de categoría de este ciclo.
check-property-cycle = { $property } es una subpropiedad de { $parent }, que a su vez está bajo { $property }. Hay que quitar un «Subpropiedad de» de este ciclo.
check-negative-cardinality = { $property } tiene la cardinalidad { $count }, pero ninguna página puede tener menos de 0 valores. Hay que indicar 0 o más.
check-impossible-cardinality = Ninguna página puede cumplir las cardinalidades de { $property }: al menos { $least } y como máximo { $most }. Hay que cambiar una de ellas.
check-impossible-below = Ninguna página puede cumplir las cardinalidades de { $property }: necesita al menos { $least }, y su superpropiedad { $parent } admite como máximo { $most }. Hay que cambiar una de ellas.
check-unusable-limit = «{ $limit }» no puede ser un límite de { $property }. La propiedad y el límite deben ser números, cantidades o fechas.
check-domain = { $page } tiene un valor en { $property }, pero no está en ninguna de las categorías previstas para esta propiedad: { $categories }. Hay que añadir la categoría o quitar el valor.
check-domain-unused = { $page } tiene un valor en { $property }, pero no está en ninguna de las categorías previstas para esta propiedad: { $categories }. { $unused } no tiene página ni miembros; conviene revisar cómo está escrita en la página de { $property }.
check-range = { $page } tiene el valor { $value } en { $property }, pero { $value } no está en ninguna de las categorías esperadas: { $categories }. Hay que corregir el valor o añadir la categoría a { $value }.

## Warnings of OWL and RDFS

check-datatype = { $value } no es un valor de { $type }.
check-datatype-of = El valor { $value } de { $property } no es del tipo { $type }.
check-same-and-different = { $page } y { $other } son a la vez lo mismo y distintos.
check-denied = { $page } tiene el valor { $value } en { $property }, lo cual se niega expresamente.
check-empty-class = { $page } está en una clase que no puede tener miembros.
check-complement = { $page } está a la vez en { $category } y en su complemento.
check-no-value = { $page } no debe tener ningún valor en { $property }, pero tiene { $value }.
check-no-value-in = { $page } no debe tener en { $property } ningún valor de { $category }, pero tiene { $value }.
check-all-different = { $page } es lo mismo que otro elemento de una lista de cosas distintas.
check-same-values = { $property } solo admite un valor, así que estos tendrían que ser lo mismo: { $values }.
check-same-pages = Estas páginas comparten el valor { $value } de { $property }, así que tendrían que ser lo mismo: { $pages }.
check-same-key = Estas páginas coinciden en la clave { $key } de { $category }, así que tendrían que ser lo mismo: { $pages }.
check-same-values-on = { $page } solo admite un valor de { $property }, así que estos tendrían que ser lo mismo: { $values }.
check-same-values-in = { $page } solo admite un valor de { $property } en { $category }, así que estos tendrían que ser lo mismo: { $values }.
check-same-as = Se afirma que { $page } y { $other } son lo mismo. Si es así, una página debería redirigir a la otra.
check-differs-from-itself = Se afirma que la página { $page } es distinta de sí misma o de una redirección a ella.

## Other warnings

warning-overflow = Hay más infracciones de «{ $constraint }».
warning-rejected = El wiki rechazó «{ $text }» como valor de { $property } en { $page }.
warning-correct-it = Hay que corregir ese valor.
warning-in-both = { $page } está a la vez en { $one } y en { $other }.
warning-has-both = { $page } tiene el valor { $value } tanto en { $one } como en { $other }.
warning-breaks = { $page } infringe «{ $constraint }».
warning-breaks-because = { $page } infringe «{ $constraint }»: { $reason }.
warning-inconsistent = Incoherencia según la regla «{ $rule }».
warning-inconsistent-values = Incoherencia según la regla «{ $rule }»: { $values }.

## Warnings for "if" and "require"

require-because = { $page } { $cause }, así que debe { $demand }
require-always = { $page } debe { $demand }
require-unmet = { $requirement }.
require-has-none = { $requirement }, pero no tiene ninguno.
require-has = { $requirement }, pero tiene { $found }.
require-named-by-none = { $requirement }, pero no lo es en ninguna página.
require-named-by = { $requirement }, pero lo es en { $found }.
require-total = { $requirement }, pero es { $found }.

## A query in words

query-reason = { $page } { $condition }
query-is =
    { $form ->
        [must] ser { $what }
       *[is] es { $what }
    }
query-not =
    { $form ->
        [must] no { $demand }
       *[is] no cumple la condición «{ $demand }»
    }
query-in =
    { $form ->
        [must] estar en { $group }
       *[is] está en { $group }
    }
query-not-in =
    { $form ->
        [must] estar fuera de { $group }
       *[is] no está en { $group }
    }
query-in-namespace =
    { $form ->
        [must] estar en el espacio de nombres { $namespace }
       *[is] está en el espacio de nombres { $namespace }
    }
query-has =
    { $form ->
        [must] tener el valor { $value } en { $property }
       *[is] tiene el valor { $value } en { $property }
    }
query-lacks =
    { $form ->
        [must] carecer del valor { $value } en { $property }
       *[is] no tiene el valor { $value } en { $property }
    }
query-has-any =
    { $form ->
        [must] tener en { $property } un valor
       *[is] tiene en { $property } un valor
    }
query-lacks-any =
    { $form ->
        [must] carecer en { $property } de todo valor
       *[is] no tiene en { $property } ningún valor
    }
query-named-by =
    { $form ->
        [must] ser un valor de { $property } en { $page }
       *[is] es un valor de { $property } en { $page }
    }
query-not-named-by =
    { $form ->
        [must] no ser un valor de { $property } en { $page }
       *[is] no es un valor de { $property } en { $page }
    }
query-named =
    { $form ->
        [must] ser un valor de { $property } en una página
       *[is] es un valor de { $property } en una página
    }
query-not-named =
    { $form ->
        [must] no ser un valor de { $property } en ninguna página
       *[is] no es un valor de { $property } en ninguna página
    }
query-has-total =
    { $form ->
        [must] tener en { $property } { $total }
       *[is] tiene en { $property } { $total }
    }
query-value-that = { $clause } que { $condition }
query-page-that = { $clause } que { $condition }
query-total-that = { $clause } que { $condition }
total-count = un número de { $values }
total-sum = una suma de { $values }
total-min = un mínimo de { $values }
total-max = un máximo de { $values }
total-of-all = valores
total-of-some = valores coincidentes

## What a value or a page is, for $what in query-is

value-not = diferente de { $value }
value-less = menor que { $value }
value-at-most = como máximo { $value }
value-more = mayor que { $value }
value-at-least = al menos { $value }
value-like = de la forma «{ $pattern }»
value-unlike = de una forma distinta de «{ $pattern }»
value-within = un punto a menos de { $distance } de { $place }
value-beyond = un punto a más de { $distance } de { $place }
value-below = { $category } o una de sus subcategorías
date-before = anterior a { $value }
date-until = como muy tarde { $value }
date-after = posterior a { $value }
date-from = como muy pronto { $value }
title-before = alfabéticamente anterior a { $value }
title-until = alfabéticamente igual o anterior a { $value }
title-after = alfabéticamente posterior a { $value }
title-from = alfabéticamente igual o posterior a { $value }
title-like = de título con la forma «{ $pattern }»
title-unlike = de título sin la forma «{ $pattern }»
span-days =
    { $count ->
        [one] { $days } día
       *[other] { $days } días
    }
span-months =
    { $count ->
        [one] { $count } mes
       *[other] { $count } meses
    }
span-years =
    { $count ->
        [one] { $count } año
       *[other] { $count } años
    }

## Lists

list-and = { $first } y { $last }
list-or = { $first } o { $last }

## Words that stand where a name or a value would

word-so-on = así sucesivamente
word-today = hoy
word-anything = cualquier cosa
word-main = principal
word-none = ninguno
word-it = la página
word-some = algún valor
word-some-page = alguna página
word-no-page = ninguna página
word-some-category = una categoría
word-some-property = alguna propiedad
word-that-value = ese valor

## The conditions of a logic program or a KWRL rule, and the facts behind an inferred one

fact-in = { $page } está en { $category }
fact-not-in = { $page } no está en { $category }
fact-none-in = ninguna página está en { $category }
fact-has = { $page } tiene el valor { $value } en «{ $property }»
fact-lacks = { $page } no tiene el valor { $value } en «{ $property }»
fact-none-has = ninguna página tiene el valor { $value } en «{ $property }»
fact-has-any = { $page } tiene un valor en «{ $property }»
fact-lacks-any = { $page } no tiene ningún valor en «{ $property }»
fact-none-has-any = ninguna página tiene un valor en «{ $property }»
compare-equal = { $left } es { $right }
compare-unequal = { $left } no es { $right }
compare-less = { $left } es menor que { $right }
compare-below = { $left } está por debajo de { $right }
compare-at-most = { $left } es como máximo { $right }
compare-more = { $left } es mayor que { $right }
compare-above = { $left } está por encima de { $right }
compare-at-least = { $left } es al menos { $right }
kwrl-missing = { $missing }.
kwrl-missing-although = { $given }, pero { $missing }.
kwrl-inconsistency = Incoherencia: { $conditions }.
kwrl-inconsistency-details = Incoherencia ({ $details }): { $conditions }.
kwrl-not = no ({ $clause })
kwrl-not-so = no se cumple que { $clause }
kwrl-says = { $page } afirma que { $clause }
kwrl-does-not-say = { $page } no afirma que { $clause }
kwrl-exists = la página { $page } existe
kwrl-does-not-exist = la página { $page } no existe
kwrl-annotated = { $page } tiene una anotación
kwrl-not-annotated = { $page } no tiene tal anotación
kwrl-opposite = lo contrario de { $category }
kwrl-or-opposite = { $category } o su contraria
kwrl-of = { $first } de { $last }
kwrl-author = por { $values }
kwrl-date = desde { $values }
kwrl-origin = a partir de { $values }
kwrl-agreement = con el acuerdo { $values }
kwrl-no-author = de autor desconocido
kwrl-no-origin = indicado por una persona
kwrl-no-agreement = sin acuerdo

## Why a fact follows

reason-item = { $fact } ({ $reason })
reason-item-grounds = { $fact } ({ $reason }: { $grounds })
reason-rule = regla «{ $rule }»
reason-rule-file = indicado en un archivo de reglas
reason-ontology = indicado en { $file }
reason-default = { $reason }, y este es el valor predeterminado
reason-stated-triple = { $page } declara una tripleta sobre { $subject }
reason-default-space = { $page } no está en ningún otro espacio
reason-new = aún no está en su página
because-subproperty = { $property } es una subpropiedad de { $parent }
because-subcategory = { $category } es una subcategoría de { $parent }
because-subclass = { $category } es una subclase de { $parent }
because-own-subproperty = toda propiedad es subpropiedad de sí misma
because-own-subcategory = toda categoría es subcategoría de sí misma
because-transitive = la propiedad { $property } es transitiva
because-symmetric = la propiedad { $property } es simétrica
because-functional = la propiedad { $property } es funcional
because-inverse-functional = la propiedad { $property } es funcional inversa
because-inverse = { $property } es la inversa de { $other }
because-chain = { $property } es la cadena { $chain }
because-domain = { $property } tiene el dominio { $category }
because-range = { $property } tiene el rango { $category }
because-equivalent = { $one } equivale a { $other }
because-same = { $one } es lo mismo que { $other }
because-key = coinciden en la clave de { $category }
because-one-value = { $page } tiene como máximo un valor de { $property }
because-one-value-in = { $page } tiene como máximo un valor de { $property } en { $category }
because-meets-all = { $page } cumple todo esto: { $classes }
because-member = { $page } está en { $category }
because-some-value = { $page } tiene un valor de { $property }
because-some-value-in = { $page } tiene un valor de { $property } en { $category }
because-all-values-in = todos los valores de { $property } en { $page } están en { $category }
because-class-value = { $page } está en una clase cuyos miembros tienen el valor { $value } en { $property }
because-value = { $page } tiene el valor { $value } en { $property }
because-listed = { $page } figura como miembro
because-intersection = { $category } forma parte de la intersección
because-union = { $category } forma parte de la unión
because-datatype = { $value } es un valor de { $type }

## Rules that are written on the wiki

rule-named = La regla «{ $name }»
rule-unnamed = Una regla en { $call }
rule-broken = { $rule } no está en vigor: { $fault }
rule-broken-kept = { $rule } no se puede usar, así que sigue en vigor su última versión correcta: { $fault }
rule-called-indirectly = La regla de esta página no está en vigor. Hay que llamar a { $call } por ese nombre y sin condiciones.
rule-too-many = el wiki tiene más de { $count } reglas locales distintas, así que esta se omite. Conviene sustituir algunas por reglas globales.
rule-untrusted = Las reglas de esta página no están en vigor.
rule-change-untrusted = El último cambio en las reglas de esta página no está en vigor.
rule-trust-protect = Las reglas cuentan en cuanto la página está protegida.
rule-trust-protect-or-save = Las reglas cuentan en cuanto la página está protegida o la guarda { $editors }.
rule-trust-groups = un miembro de uno de los grupos { $groups }
rule-trust-export = Una exportación no indica quién es de confianza: hay que nombrar al editor de la página en trusted_users, en la configuración.

## Edit summaries

summary-inferred = inferido: { $facts }
summary-removed = eliminado: { $facts }
summary-and-more = { $values } y { $count } más
summary-inferred-count =
    { $count ->
        [one] { $count } hecho inferido
       *[other] { $count } hechos inferidos
    } ({ $rules })
summary-removed-count =
    { $count ->
        [one] { $count } hecho eliminado
       *[other] { $count } hechos eliminados
    }
summary-warned = advertencia añadida: { $constraints }
summary-cleared = advertencia retirada: { $constraints }
summary-cleared-count =
    { $count ->
        [one] { $count } advertencia retirada
       *[other] { $count } advertencias retiradas
    }
summary-tidied = texto del bot ordenado ({ $output })
summary-moved = texto del bot trasladado, sigue vigente (destino: { $output })
summary-undone = texto del bot eliminado ({ $output })
summary-self-revert = autorreversión
summary-report = informe actualizado: { $totals }
summary-report-emptied = informe vaciado
summary-installed = creada una página que usan las reglas y advertencias del bot

## The report pages

index-about = El bot smw-gardener aplica las reglas de este wiki. Mantiene los hechos inferidos y las advertencias en un bloque al final de una página o en una página de datos, y quita una línea cuando desaparece su motivo.
index-violations = Infracciones
index-violations-about = las páginas que infringen una restricción.
index-problems = Problemas
index-problems-about = reglas defectuosas y todo lo que necesita a una persona.
index-query = Una consulta también puede listar las infracciones:
report-waiting = El bot rellenará esto en su próxima pasada.
report-no-violations = Ninguna página infringe una restricción.
report-none-certain = Ninguna infracción es segura. La página de problemas enumera las dudosas.
report-violations =
    { $count ->
        [one] { $count } infracción
       *[other] { $count } infracciones
    } en { $pages ->
        [one] { $pages } página
       *[other] { $pages } páginas
    }.
report-column-constraint = Restricción
report-column-severity = Gravedad
report-column-violations = Infracciones
report-error = error
report-warning = advertencia
report-suggestion = sugerencia
report-more-constraints =
    { $count ->
        [one] No se muestra { $count } restricción más con infracciones.
       *[other] No se muestran { $count } restricciones más con infracciones.
    }
report-more = … y { $count } más.
report-heading-rules = Reglas
report-heading-pages = Páginas
report-heading-unwritten = Hechos inferidos que no se pueden escribir
report-heading-causes = Causas de duda
report-heading-doubt = En duda, y sin cambios
report-totals = { $totals }.
report-totals-and-doubt = { $totals }; { $count } en duda.
report-no-problems = Ningún problema
report-problem-count =
    { $count ->
        [one] { $count } problema
       *[other] { $count } problemas
    }
report-unwritten-count =
    { $count ->
        [one] { $count } hecho sin escribir
       *[other] { $count } hechos sin escribir
    }
report-line = { $place }, línea { $line }
report-doubted-warning = Advertencia: { $warning }
report-doubt-stays = { $what } (permanece en la página), a causa de { $cause }
report-doubt-held = { $what } (sin escribir), a causa de { $cause }
doubt-same-for = Lo mismo ocurre con { $pages }.
doubt-other-pages =
    { $pages } y { $count ->
        [one] { $count } página más
       *[other] { $count } páginas más
    }
doubt-leaves =
    Eso deja en duda { $count ->
        [one] { $count } hecho o advertencia
       *[other] { $count } hechos o advertencias
    }.

## Problems, causes of doubt, and why a fact is not written

remark-block = bloque
remark-data-page = página de datos
remark-missing-page = la página no existe
remark-not-wikitext = la página no es wikitexto
remark-redirect = la página es una redirección
remark-protected = la página está protegida
remark-denied = el wiki no deja que el bot edite la página: { $words }
remark-opted-out = la página excluye a los bots con { $one } o { $other }
remark-interface = la página forma parte de la interfaz del wiki
remark-out-of-scope = la página está fuera del ámbito configurado
remark-edit-war =
    aquí se revierte al bot una y otra vez ({ $count ->
        [one] { $count } vez
       *[other] { $count } veces
    }), así que no toca la página; hay que corregir la regla o aquello en que se basa, o procesar esta página con un --max-reverts mayor
remark-edit-loop = las ediciones del bot entrarían aquí en un bucle; hay que averiguar por qué su edición cambia lo que lee de una página, corregirlo y editar esta página
remark-vocabulary = el bot lee su vocabulario y nunca lo escribe
remark-special-property = es una de las propiedades especiales de SMW
remark-reserved-line = { $line } no se puede escribir, porque { $reason }
remark-unclosed = un { $markup } sin cerrar en la página se tragaría el texto del bot ({ $output }); hay que cerrarlo
remark-changes-text = el texto del bot ({ $output }) no se puede cambiar sin cambiar el texto propio de la página
remark-no-room = el texto del bot ({ $output }) no puede superar los { $count } bytes en esta página
remark-unwritable-line = no se puede conservar una línea del texto del bot ({ $output }): { $reason }
remark-reads-back = el texto del bot ({ $output }) no se puede escribir de modo que pueda volver a leerse
remark-stale = El texto del bot ({ $output }) está desactualizado, pero { $reason }.
remark-stale-remedy = El texto del bot ({ $output }) está desactualizado, pero { $reason }. Hay que cambiar eso o borrar el texto a mano.
remark-left-out = El bot ha omitido algo en su texto ({ $output }), porque { $reason }.
remark-outside-space = la regla solo escribe en el espacio de conocimiento { $space }, y la página no pertenece a él
remark-not-semantic = SMW no guarda anotaciones en el espacio de nombres de la página
remark-page-unread = no se pudo leer la página
remark-not-stored = está en la página, pero SMW no lo guardó
remark-waits = está en la página, pero espera aprobación
remark-removal-waits = su eliminación espera aprobación
remark-no-call = la página no llama a { $call }
remark-data-template = Plantilla:Gardener data falta o no incluye las páginas de datos con el prefijo configurado; hay que borrarla si existe y ejecutar init --install
remark-long-title = el título de su página de datos sería demasiado largo
remark-withheld = la página no es pública, y una página de datos la mostraría a todos
remark-on-its-way = está en la página de datos y espera a la cola de trabajos del wiki
remark-foreign-data = el almacén de SMW contiene una revisión de su página de datos que el bot no escribió o que ya no existe; una ejecución que guarde lo corrige
remark-no-subobject = la página no tiene ese subobjeto
remark-nameless-subobject = no se puede añadir nada a un subobjeto sin nombre
remark-reserved-name = el bot reserva este nombre para sus advertencias
remark-no-category = su valor no es una categoría
remark-category-member = una página de categoría dentro de una categoría sería una subclase, no un miembro
remark-only-category = solo una categoría puede ser subcategoría
remark-needs-maps = SMW solo almacena coordenadas con la extensión Maps
remark-only-property = solo una propiedad puede ser subpropiedad, y solo de otra propiedad
remark-partly-read = La página no se leyó por completo: { $reason }.
remark-unread = No se pudo leer la página: { $reason }.
remark-not-evaluated = sus anotaciones dependen de { $function }, que no se evalúa
remark-unknown-name = regla «{ $rule }»: { $name } no existe en el wiki.
remark-misspelt-name = regla «{ $rule }»: { $name } no existe en el wiki. ¿Se trata de «{ $other }»?
remark-redirect-loop = Las redirecciones forman un bucle: { $pages }. Una de ellas debe apuntar a una página real.
remark-unit-clash = Su unidad principal es { $unit } y la de { $other } es { $other_unit }, así que cantidades iguales cuentan como distintas. Ambas deben tener la misma unidad principal.

## Names of the built-in constraints, in summaries and reports

name-max-cardinality = Cardinalidad máxima
name-min-cardinality = Cardinalidad mínima
name-impossible-cardinality = Cardinalidad imposible
name-disjoint-categories = Categorías disjuntas
name-disjoint-properties = Propiedades disjuntas
name-domain = Dominio
name-range = Rango
name-category-cycle = Ciclo de categorías
name-property-cycle = Ciclo de propiedades
name-unusable-limit = Límite inutilizable
name-contradiction = Contradicción
name-broken-rule = Regla defectuosa
name-rule-not-in-force = Regla sin vigor

## The values of Has characteristic

characteristic-transitive = Transitiva
characteristic-symmetric = Simétrica
characteristic-functional = Funcional
characteristic-inverse-functional = Funcional inversa
characteristic-asymmetric = Asimétrica
characteristic-irreflexive = Irreflexiva
characteristic-acyclic = Acíclica
characteristic-existing-values = Valores existentes

## The vocabulary

term-has-characteristic = Tiene característica lógica
about-has-characteristic = En la página de una propiedad. Transitiva y Simétrica hacen inferir hechos. Funcional, Funcional inversa, Asimétrica, Irreflexiva, Acíclica y Valores existentes se comprueban.
term-inverse-of = Propiedad inversa de
about-inverse-of = En la página de una propiedad: cada una de las dos propiedades se sigue de la otra, en sentido inverso.
term-has-property-chain = Tiene cadena de propiedades
about-has-property-chain = En la página de una propiedad: se sigue de un camino a lo largo de estas propiedades.
term-has-domain = Tiene categoría de sujeto
about-has-domain = En la página de una propiedad: una página que tiene un valor en ella se incluye en esta categoría.
term-has-range = Tiene categoría de valor
about-has-range = En la página de una propiedad: una página que es un valor suyo se incluye en esta categoría.
term-equivalent-to = Lógicamente equivalente a
about-equivalent-to = En la página de una propiedad o categoría: cada una de las dos se sigue de la otra.
term-expects-subject-in = Espera sujeto en
about-expects-subject-in = En la página de una propiedad: una página que la usa fuera de esta categoría recibe una advertencia.
term-expects-value-in = Espera valor en
about-expects-value-in = En la página de una propiedad: un valor fuera de esta categoría recibe una advertencia.
term-has-max-cardinality = Tiene cardinalidad máxima
about-has-max-cardinality = En la página de una propiedad: una página con más valores recibe una advertencia.
term-has-min-cardinality = Tiene cardinalidad mínima
about-has-min-cardinality = En la página de una propiedad. Una página recibe una advertencia si tiene menos valores y usa la propiedad o está en su dominio.
term-requires-property = Requiere la propiedad
about-requires-property = En la página de una categoría o propiedad: las páginas que están en ella o la usan necesitan también esta propiedad.
term-disjoint-with = Disjunta de
about-disjoint-with = En la página de una categoría o propiedad: las dos no deben compartir ningún miembro, ni ningún valor en una misma página.
term-conflicts-with-property = Incompatible con la propiedad
about-conflicts-with-property = En la página de una propiedad: una página con valores en ambas recibe una advertencia.
term-value-requires-property = El valor requiere la propiedad
about-value-requires-property = En la página de una propiedad: cada uno de sus valores necesita esta propiedad.
term-value-conflicts-with-property = Valor incompatible con la propiedad
about-value-conflicts-with-property = En la página de una propiedad: ninguno de sus valores puede tener esta propiedad.
term-expects-inverse = Espera la propiedad inversa
about-expects-inverse = En la página de una propiedad: cada uno de sus valores debe nombrar a su vez la página con esta propiedad.
term-expects-minimum = Espera valor mínimo
about-expects-minimum = En la página de una propiedad: un número, cantidad o fecha inferior recibe una advertencia.
term-expects-maximum = Espera valor máximo
about-expects-maximum = En la página de una propiedad: un número, cantidad o fecha superior recibe una advertencia.
term-expects-pattern = Espera el patrón
about-expects-pattern = En la página de una propiedad: un valor que no coincide por completo con esta expresión regular recibe una advertencia.
term-forbids-value = Prohíbe el valor
about-forbids-value = En la página de una propiedad: este valor recibe una advertencia.
about-gardener-violation = El nombre de una restricción que la página infringe. Solo lo pone el bot; las consultas pueden usarlo.
about-triple-subject = En un subobjeto que declara una tripleta sobre otra página: esa página.
about-triple-predicate = En un subobjeto que declara una tripleta sobre otra página: la propiedad, o Property:rdf:type para una categoría.
about-triple-object = En un subobjeto que declara una tripleta sobre otra página: el valor, si es una página.
about-triple-value = En un subobjeto que declara una tripleta sobre otra página: cualquier otro valor, tal como se escribiría.

## The pages that "init --install" creates

page-property = El bot smw-gardener usa esta propiedad. Su tipo es { $type }.
page-tracked-pages = El bot smw-gardener ha puesto una advertencia al final de cada una de estas páginas. La retira en cuanto se corrige su causa.
page-tracked-categories = El bot smw-gardener ha puesto una advertencia al final de cada una de estas categorías. La retira en cuanto se corrige su causa.
page-stop = Para detener smw-gardener, basta con escribir el motivo debajo de este texto. Al quitarlo, el bot continúa.
page-key = Clave
page-meaning = Significado
page-trust = Vale para todo el wiki en cuanto su página está protegida o la guardó por última vez un usuario de confianza (por defecto, un administrador). Si no se puede usar, el bot explica por qué al final de esa página.
page-nowiki = Un valor con llaves, o con un <code>|</code> fuera de corchetes, debe ir entre <code>&lt;nowiki>…&lt;/nowiki></code>.
page-rule-title = Regla
page-rule = Una regla para el bot smw-gardener, que añade a las páginas lo que se sigue de ella. Con una consulta:
page-rule-default = Con <code>default</code> en lugar de <code>then</code>, un valor solo vale hasta que la página tenga otro:
page-rule-logic = O como programa lógico:
page-rule-key-name = Para lectores, informes y resúmenes de edición
page-rule-key-if = Una consulta y las anotaciones que reciben sus resultados
page-rule-key-default = En lugar de then: anotaciones que valen si la página no tiene otro valor en esa propiedad
page-rule-key-rule = En su lugar: un programa lógico, o reglas en sKWRL o KWRL
page-rule-key-where = Una consulta. La regla solo concluye sobre sus resultados
page-rule-key-opt-in = Con «yes», solo se aplica a las páginas que la nombran en [[Template:Gardener apply|Gardener apply]]
page-rule-key-reason = Por qué se infiere un hecho, en pocas palabras
page-constraint-title = Restricción
page-constraint = Una restricción para el bot smw-gardener, que pone una advertencia en cada página que la infringe. Con dos consultas:
page-constraint-checks = O como comprobaciones de una propiedad:
page-constraint-key-name = Para lectores e informes
page-constraint-key-if = Cada resultado de la primera consulta debe ser un resultado de la segunda
page-constraint-key-rule = En lugar de esas dos: un programa lógico, como <code>:- Person(x), not Has_SSN(x, y).</code>
page-constraint-key-skwrl = En lugar de esas dos: reglas de incoherencia en sKWRL o KWRL
page-constraint-key-property = En lugar de require: la propiedad a la que se refieren las comprobaciones siguientes
page-constraint-key-one-of = Valores permitidos o prohibidos, o una expresión regular para todo el valor
page-constraint-key-min = Los extremos de un intervalo de números, cantidades o fechas
page-constraint-key-less-than = Otra propiedad de la misma página
page-constraint-key-min-count = Cuántos valores tiene una página
page-constraint-key-value-exists = La página del valor existe («yes»), está en un espacio de nombres o en una categoría
page-constraint-key-requires = Otra propiedad que la página, o la del valor, debe o no debe tener
page-constraint-key-symmetric = La página del valor nombra a su vez esta página: con la misma propiedad («yes») o con otra
page-constraint-key-severity = error, warning o suggestion
page-constraint-key-message = El texto de la advertencia. { $page } representa la página y, en una comprobación, { $value } el valor
page-constraint-key-except = Páginas que se excluyen, separadas por punto y coma
page-constraint-key-where = Como en [[Template:Gardener rule|Gardener rule]]
page-row = Una fila de [[Template:Gardener rule|Gardener rule]] y [[Template:Gardener constraint|Gardener constraint]]. Muestra su valor como texto sin formato, para que una consulta no anote nada.
page-row-empty = Un valor vacío no genera fila, incluso sin ParserFunctions: nombra el parámetro de nombre vacío, que las llamadas dejan vacío.
page-apply = Activa las reglas y restricciones del bot smw-gardener marcadas con <code>opt_in</code> para la página que incluye esta plantilla, directamente o mediante otra. No muestra nada.
page-domain = Una regla para el bot smw-gardener: si la página que la incluye tiene un valor en la propiedad, está en la categoría. No muestra nada.
page-lp = Una regla para el bot smw-gardener sobre la página que la incluye, directamente o mediante otra plantilla. No muestra nada.
page-lp-condition = Condición
page-lp-page = La página
page-lp-category = está en esa categoría, o no
page-lp-property = tiene un valor en esa propiedad, o ninguno
page-lp-value = tiene ese valor, o no
page-lp-head = <code>head</code> es una categoría, o una propiedad con un valor. Sin él, la página recibe una advertencia cuando se cumple <code>body</code>; <code>name</code>, <code>message</code> y <code>severity</code> fijan entonces su texto.
page-vote-shown = Acuerdo con «{ $annotation }» en { $target }: { $agreement }
page-vote = Indica el grado de acuerdo con una anotación, para las reglas del bot smw-gardener. Cada cual debe ponerla en su propia página de usuario: un voto que añade o cambia otra persona no cuenta.
page-vote-key-page = La página que tiene la anotación
page-vote-key-annotation = Una categoría, o una propiedad y su valor, sin corchetes
page-vote-key-value = De 1, acuerdo total, a -1, desacuerdo total
page-vote-key-about = Para una tripleta que la página declara sobre otra: esa otra página

## Blocks and data pages

block-advice = Lo mantiene un bot
data-page-notice = El bot smw-gardener mantiene aquí los hechos inferidos y las advertencias de { $page }. Deshace cualquier edición de esta página.
help-warning-template = El bot smw-gardener muestra con esta plantilla sus avisos de este nivel. El primer argumento es el nombre de la restricción y el segundo es el mensaje. Se puede cambiar el aspecto, pero sin añadir anotaciones ni categorías.
help-reasons-template = El bot smw-gardener muestra con esta plantilla los motivos de sus hechos. El argumento contiene los elementos de una lista. Se puede cambiar el aspecto, pero sin añadir anotaciones ni categorías.
help-data-template = Incluye los hechos y las advertencias que el bot smw-gardener mantiene para una página en una página de datos. Se llama una vez por página, mejor desde la plantilla de su ficha. No se debe cambiar su código, porque el bot depende de él.
help-data-revision = El bot smw-gardener usa esta propiedad para saber qué revisión de una página de datos ha llegado a una página.
