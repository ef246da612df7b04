### English. docs/languages.md says how to add a language, and how to override a message.

## Labels of the block

label-error = Error
label-warning = Warning
label-suggestion = Suggestion
label-inferred = Inferred by rules

## Titles of the tracking categories, without the namespace. No wiki should have them for its own purposes.

tracking-pages = Pages with constraint violations
tracking-categories = Categories with constraint violations

## Warnings of the constraint library. The English of each check- and because- is that of a built-in rule file.

check-one-of = { $page } has { $value } as a value of { $property }, which takes only these: { $values }.
check-none-of = { $page } has { $value } as a value of { $property }, which is not allowed.
check-pattern = { $page } has { $value } as a value of { $property }, which does not match the pattern { $pattern }
check-min = { $page } has { $value } as a value of { $property }, which is below the minimum: { $limit }.
check-max = { $page } has { $value } as a value of { $property }, which is above the maximum: { $limit }.
check-at-most = { $page } has { $property } { $value }, which must not be above its { $other }, { $other_value }.
check-at-least = { $page } has { $property } { $value }, which must not be below its { $other }, { $other_value }.
check-less-than = { $page } has { $property } { $value }, which must be below its { $other }, { $other_value }.
check-more-than = { $page } has { $property } { $value }, which must be above its { $other }, { $other_value }.
check-equal-to = { $page } has { $property } { $value }, which must be the same as its { $other }, { $other_value }.
check-different-from = { $page } has { $value } as a value of both { $property } and { $other }, which must differ.
check-needs-value = { $page } needs a value for { $property } (at least { $count }).
check-min-count = { $property } needs at least { $count } values, but { $page } has { $found }: { $values }.
check-max-count = { $property } takes at most { $count }, but { $page } has { $found }: { $values }.
check-value-exists = { $page } has { $value } as a value of { $property }, but there is no such page. Create it, or correct the value.
check-value-namespace = { $page } has { $value } as a value of { $property }, which takes pages only in these namespaces: { $namespaces }.
check-value-category = { $page } has { $value } as a value of { $property }, but { $value } is not in { $category }.
check-requires = { $page } has { $property } { $value }, so it needs a value for { $other } too.
check-conflicts-with = { $page } has both { $property } { $value } and { $other } { $other_value }, which exclude each other.
check-value-requires = { $page } has { $value } as a value of { $property }, so { $value } needs a value for { $other }.
check-value-conflicts-with = { $page } has { $value } as a value of { $property }, so { $value } must not have { $other } { $other_value }.
check-symmetric = { $page } has { $value } as a value of { $property }, so { $value } must have { $page } as a value of { $property } too.
check-inverse = { $page } has { $value } as a value of { $property }, so { $value } must have { $page } as a value of { $other }.

## Warnings of the vocabulary, and about the schema

check-functional = { $property } takes one value, but { $page } has { $found }: { $values }. Remove what is wrong.
check-max-cardinality = { $property } takes at most { $count }, but { $page } has { $found }: { $values }. Remove what is wrong.
check-unique = { $property } must be unique, but { $page } shares the value { $value } with { $other }.
check-unique-many = { $property } must be unique, but { $page } shares the value { $value } with ten other pages or more.
check-asymmetric = { $property } must not hold both ways, but { $page } and { $other } name each other.
check-irreflexive = { $page } must not be its own value of { $property }.
check-acyclic = { $property } must not run in a circle, but it leads from { $page } to { $other } and back.
check-subject-category = { $page } has a value for { $property }, which is meant for pages in { $category }.
check-category-requires = { $page } is in { $category }, so it needs a value for { $property }.
check-min-cardinality = { $page } is in { $category }, so it needs a value for { $property } (at least { $count }).
check-disjoint-categories = { $page } is in both { $one } and { $other }, which exclude each other.
check-disjoint-properties = { $page } has the value { $value } for both { $one } and { $other }, which exclude each other.
check-category-cycle = { $category } is in { $parent }, which is itself below { $category }. Remove one of the category links in this circle.
check-property-cycle = { $property } is a subproperty of { $parent }, which is itself below { $property }. Remove one "Subproperty of" in this circle.
check-negative-cardinality = { $property } has the cardinality { $count }, but no page can have fewer than 0 values. Use 0 or more.
check-impossible-cardinality = No page can meet the cardinalities of { $property }: at least { $least }, and at most { $most }. Change one of them.
check-impossible-below = No page can meet the cardinalities of { $property }: it needs at least { $least }, and its superproperty { $parent } takes at most { $most }. Change one of them.
check-unusable-limit = "{ $limit }" cannot be a limit of { $property }. The property must take numbers, quantities or dates, and the limit be one.
check-domain = { $page } has a value for { $property }, but is in none of the categories that this property is for: { $categories }. Add the category, or remove the value.
check-domain-unused = { $page } has a value for { $property }, but is in none of the categories that this property is for: { $categories }. { $unused } has no page and no members, so check its spelling on the page of { $property }.
check-range = { $page } has { $value } as a value of { $property }, but { $value } is in none of the categories that are expected there: { $categories }. Correct the value, or add the category to { $value }.

## Warnings of OWL and RDFS

check-datatype = { $value } is no value of { $type }.
check-datatype-of = The value { $value } of { $property } is not of the type { $type }.
check-same-and-different = { $page } and { $other } are both the same and different.
check-denied = { $page } has the value { $value } for { $property }, which is denied.
check-empty-class = { $page } is in a class that can have no members.
check-complement = { $page } is both in { $category } and in its complement.
check-no-value = { $page } must have no value for { $property }, but has { $value }.
check-no-value-in = { $page } must have no value in { $category } for { $property }, but has { $value }.
check-all-different = { $page } is the same as another in a list of different things.
check-same-values = { $property } takes one value, so these would have to be the same thing: { $values }.
check-same-pages = These share the value { $value } of { $property }, so they would have to be the same thing: { $pages }.
check-same-key = These agree on the key { $key } of { $category }, so they would have to be the same thing: { $pages }.
check-same-values-on = { $page } takes one value of { $property }, so these would have to be the same thing: { $values }.
check-same-values-in = { $page } takes one value of { $property } in { $category }, so these would have to be the same thing: { $values }.
check-same-as = { $page } and { $other } are said to be the same thing. If they are, make one a redirect to the other.
check-differs-from-itself = { $page } is said to differ from itself, or from a redirect to it.

## Other warnings

warning-overflow = There are more violations of "{ $constraint }".
warning-rejected = The wiki rejected "{ $text }" as the value of { $property } on { $page }.
warning-correct-it = Correct that value.
warning-in-both = { $page } is in both { $one } and { $other }.
warning-has-both = { $page } has both { $one } and { $other } with the value { $value }.
warning-breaks = { $page } breaks "{ $constraint }".
warning-breaks-because = { $page } breaks "{ $constraint }": { $reason }.
warning-inconsistent = Inconsistent by the rule "{ $rule }".
warning-inconsistent-values = Inconsistent by the rule "{ $rule }": { $values }.

## Warnings for "if" and "require". $cause and $demand are query- messages, and $requirement is one of the first two.

require-because = { $page } { $cause }, so it must { $demand }
require-always = { $page } must { $demand }
require-unmet = { $requirement }.
require-has-none = { $requirement }, but it has none.
require-has = { $requirement }, but it has { $found }.
require-named-by-none = { $requirement }, but it is one on no page.
require-named-by = { $requirement }, but it is one on { $found }.
require-total = { $requirement }, but it is { $found }.

## A query in words. $form is "is" after the subject, "must" after require-because, and "that" in a relative clause.

query-reason = { $page } { $condition }
query-is =
    { $form ->
        [must] be { $what }
       *[is] is { $what }
    }
query-not =
    { $form ->
        [must] not { $demand }
       *[is] does not { $demand }
    }
query-in =
    { $form ->
        [must] be in { $group }
       *[is] is in { $group }
    }
query-not-in =
    { $form ->
        [must] not be in { $group }
       *[is] is not in { $group }
    }
query-in-namespace =
    { $form ->
        [must] be in the { $namespace } namespace
       *[is] is in the { $namespace } namespace
    }
query-has =
    { $form ->
        [must] have the value { $value } for { $property }
       *[is] has the value { $value } for { $property }
    }
query-lacks =
    { $form ->
        [must] not have the value { $value } for { $property }
       *[is] does not have the value { $value } for { $property }
    }
query-has-any =
    { $form ->
        [must] have a value for { $property }
       *[is] has a value for { $property }
    }
query-lacks-any =
    { $form ->
        [must] have no value for { $property }
       *[is] has no value for { $property }
    }
query-named-by =
    { $form ->
        [must] be a value of { $property } on { $page }
       *[is] is a value of { $property } on { $page }
    }
query-not-named-by =
    { $form ->
        [must] not be a value of { $property } on { $page }
       *[is] is not a value of { $property } on { $page }
    }
query-named =
    { $form ->
        [must] be a value of { $property } on a page
       *[is] is a value of { $property } on a page
    }
query-not-named =
    { $form ->
        [must] be a value of { $property } on no page
       *[is] is a value of { $property } on no page
    }
query-has-total =
    { $form ->
        [must] have a { $total } for { $property }
       *[is] has a { $total } for { $property }
    }
query-value-that = { $clause } that { $condition }
query-page-that = { $clause } that { $condition }
query-total-that = { $clause } that { $condition }
total-count = number of the { $values }
total-sum = sum of the { $values }
total-min = least of the { $values }
total-max = greatest of the { $values }
total-of-all = values
total-of-some = matching values

## What a value or a page is, for $what in query-is

value-not = not { $value }
value-less = less than { $value }
value-at-most = at most { $value }
value-more = more than { $value }
value-at-least = at least { $value }
value-like = like "{ $pattern }"
value-unlike = not like "{ $pattern }"
value-within = within { $distance } of { $place }
value-beyond = not within { $distance } of { $place }
value-below = { $category } or a subcategory of it
date-before = before { $value }
date-until = no later than { $value }
date-after = after { $value }
date-from = no earlier than { $value }
title-before = sorted before { $value }
title-until = sorted up to { $value }
title-after = sorted after { $value }
title-from = sorted from { $value }
title-like = named like "{ $pattern }"
title-unlike = not named like "{ $pattern }"
span-days =
    { $count ->
        [1] { $days } day
       *[other] { $days } days
    }
span-months =
    { $count ->
        [one] { $count } month
       *[other] { $count } months
    }
span-years =
    { $count ->
        [one] { $count } year
       *[other] { $count } years
    }

## Lists. $first may be several items with commas.

list-and = { $first } and { $last }
list-or = { $first } or { $last }

## Words that stand where a name or a value would

word-so-on = so on
word-today = today
word-anything = anything
word-main = main
word-none = none
word-it = it
word-some = some
word-some-page = some page
word-no-page = no page
word-some-category = a category
word-some-property = some property
word-that-value = that value

## The conditions of a logic program or a KWRL rule, and the facts behind an inferred one

fact-in = { $page } is in { $category }
fact-not-in = { $page } is not in { $category }
fact-none-in = no page is in { $category }
fact-has = { $page } has "{ $property }" { $value }
fact-lacks = { $page } does not have "{ $property }" { $value }
fact-none-has = no page has "{ $property }" { $value }
fact-has-any = { $page } has a value for "{ $property }"
fact-lacks-any = { $page } has no value for "{ $property }"
fact-none-has-any = no page has a value for "{ $property }"
compare-equal = { $left } is { $right }
compare-unequal = { $left } is not { $right }
compare-less = { $left } is less than { $right }
compare-below = { $left } is below { $right }
compare-at-most = { $left } is at most { $right }
compare-more = { $left } is more than { $right }
compare-above = { $left } is above { $right }
compare-at-least = { $left } is at least { $right }
kwrl-missing = { $missing }.
kwrl-missing-although = { $given }, but { $missing }.
kwrl-inconsistency = Inconsistency: { $conditions }.
kwrl-inconsistency-details = Inconsistency ({ $details }): { $conditions }.
kwrl-not = not ({ $clause })
kwrl-not-so = it is not so that { $clause }
kwrl-says = { $page } says that { $clause }
kwrl-does-not-say = { $page } does not say that { $clause }
kwrl-exists = the page { $page } exists
kwrl-does-not-exist = there is no page { $page }
kwrl-annotated = { $page } has an annotation
kwrl-not-annotated = { $page } has no such annotation
kwrl-opposite = the opposite of { $category }
kwrl-or-opposite = { $category } or its opposite
kwrl-of = { $first } of { $last }
kwrl-author = by { $values }
kwrl-date = since { $values }
kwrl-origin = resting on { $values }
kwrl-agreement = with the agreement { $values }
kwrl-no-author = by nobody known
kwrl-no-origin = stated by a person
kwrl-no-agreement = with no agreement

## Why a fact follows

reason-item = { $fact } ({ $reason })
reason-item-grounds = { $fact } ({ $reason }: { $grounds })
reason-rule = rule "{ $rule }"
reason-rule-file = stated in a rule file
reason-ontology = stated in { $file }
reason-default = { $reason }, and this is the default
reason-stated-triple = { $page } states a triple about { $subject }
reason-default-space = { $page } is in no other space
reason-new = it is not on its page yet
because-subproperty = { $property } is a subproperty of { $parent }
because-subcategory = { $category } is a subcategory of { $parent }
because-subclass = { $category } is a subclass of { $parent }
because-own-subproperty = every property is a subproperty of itself
because-own-subcategory = every category is a subcategory of itself
because-transitive = { $property } is transitive
because-symmetric = { $property } is symmetric
because-functional = { $property } is functional
because-inverse-functional = { $property } is inverse functional
because-inverse = { $property } is the inverse of { $other }
because-chain = { $property } is the chain { $chain }
because-domain = { $property } has the domain { $category }
because-range = { $property } has the range { $category }
because-equivalent = { $one } is equivalent to { $other }
because-same = { $one } is the same as { $other }
because-key = they agree on the key of { $category }
because-one-value = { $page } has at most one value of { $property }
because-one-value-in = { $page } has at most one value of { $property } in { $category }
because-meets-all = { $page } meets all of { $classes }
because-member = { $page } is in { $category }
because-some-value = { $page } has a value of { $property }
because-some-value-in = { $page } has a value of { $property } in { $category }
because-all-values-in = all values of { $property } that { $page } has are in { $category }
because-class-value = { $page } is in a class whose members have the value { $value } for { $property }
because-value = { $page } has the value { $value } for { $property }
because-listed = { $page } is listed as a member
because-intersection = { $category } is a part of the intersection
because-union = { $category } is a part of the union
because-datatype = { $value } is a value of { $type }

## Rules that are written on the wiki. $fault is English.

rule-named = The rule "{ $name }"
rule-unnamed = A call of { $call }
rule-broken = { $rule } is not in force: { $fault }
rule-broken-kept = { $rule } cannot be used, so its last good version stays in force: { $fault }
rule-called-indirectly = This page's rule is not in force. Call { $call } by that name, and not under a condition.
rule-too-many = the wiki has more than { $count } different page-local rules, so this one is left out. Replace some by wiki-wide rules.
rule-untrusted = The rules on this page are not in force.
rule-change-untrusted = The last change to the rules on this page is not in force.
rule-trust-protect = Rules count once the page is protected.
rule-trust-protect-or-save = Rules count once the page is protected, or saved by { $editors }.
rule-trust-groups = a member of one of the groups { $groups }
rule-trust-export = An export does not tell who is trusted: name the page's editor under trusted_users in the config.

## Edit summaries. Several may be joined by semicolons, and the first gets a capital letter.

summary-inferred = inferred { $facts }
summary-removed = removed { $facts }
summary-and-more = { $values } and { $count } more
summary-inferred-count =
    inferred { $count ->
        [one] { $count } fact
       *[other] { $count } facts
    } ({ $rules })
summary-removed-count =
    removed { $count ->
        [one] { $count } fact
       *[other] { $count } facts
    }
summary-warned = warned: { $constraints }
summary-cleared = cleared the warning: { $constraints }
summary-cleared-count =
    cleared { $count ->
        [one] { $count } warning
       *[other] { $count } warnings
    }
summary-tidied = tidied the bot's { $output }
summary-moved = moved what still holds to the bot's { $output }
summary-undone = removed the bot's { $output }
summary-self-revert = self-revert
summary-report = updated the report: { $totals }
summary-report-emptied = emptied the report
summary-installed = created a page that the bot's rules and warnings use

## The report pages

index-about = The bot smw-gardener applies this wiki's rules. It keeps the facts that follow, and warnings, in a block at the end of a page or on a data page, and takes a line out again when its reason has gone.
index-violations = Violations
index-violations-about = the pages that break a constraint.
index-problems = Problems
index-problems-about = broken rules, and what else needs a person.
index-query = A query can list violations too:
report-waiting = The bot fills this in on its next pass.
report-no-violations = No page breaks a constraint.
report-none-certain = No violation is certain. The page of problems lists those that are in doubt.
report-violations =
    { $count ->
        [one] { $count } violation
       *[other] { $count } violations
    } on { $pages ->
        [one] { $pages } page
       *[other] { $pages } pages
    }.
report-column-constraint = Constraint
report-column-severity = Severity
report-column-violations = Violations
report-error = error
report-warning = warning
report-suggestion = suggestion
report-more-constraints =
    { $count ->
        [one] { $count } more constraint with violations is not listed.
       *[other] { $count } more constraints with violations are not listed.
    }
report-more = … and { $count } more.
report-heading-rules = Rules
report-heading-pages = Pages
report-heading-unwritten = Facts that follow, but cannot be written
report-heading-causes = Causes of doubt
report-heading-doubt = In doubt, and left as it is
report-totals = { $totals }.
report-totals-and-doubt = { $totals }; { $count } in doubt.
report-no-problems = No problems
report-problem-count =
    { $count ->
        [one] { $count } problem
       *[other] { $count } problems
    }
report-unwritten-count =
    { $count ->
        [one] { $count } unwritten fact
       *[other] { $count } unwritten facts
    }
report-line = { $place }, line { $line }
report-doubted-warning = Warning: { $warning }
report-doubt-stays = { $what } (stays on the page), because of { $cause }
report-doubt-held = { $what } (not written), because of { $cause }
doubt-same-for = The same goes for { $pages }.
doubt-other-pages =
    { $pages } and { $count ->
        [one] { $count } other page
       *[other] { $count } other pages
    }
doubt-leaves =
    That leaves { $count ->
        [one] { $count } fact or warning
       *[other] { $count } facts or warnings
    } in doubt.

## Problems, causes of doubt, and why a fact is not written. They are found by their English, which the code has too.

remark-block = block
remark-data-page = data page
remark-missing-page = the page does not exist
remark-not-wikitext = the page is not wikitext
remark-redirect = the page is a redirect
remark-protected = the page is protected
remark-denied = the wiki does not let the bot edit the page: { $words }
remark-opted-out = the page opts out with { $one } or { $other }
remark-interface = the page is part of the wiki's interface
remark-out-of-scope = the page is outside the scope in the config
remark-edit-war =
    people keep reverting the bot here ({ $count ->
        [one] { $count } time
       *[other] { $count } times
    }), so it leaves the page alone; mend the rule or what it rests on, or run this page with a higher --max-reverts
remark-edit-loop = the bot's own edits would go round in a loop here; find out why the bot's edit changes what it reads of a page, mend that, and edit this page
remark-vocabulary = the bot reads its vocabulary and never writes it
remark-special-property = it is one of SMW's own special properties
remark-reserved-line = { $line } may not be written, as { $reason }
remark-unclosed = an unclosed { $markup } on the page would swallow the { $output }; close it
remark-changes-text = the { $output } cannot be changed without changing the page's own text
remark-no-room = the { $output } may have no more than { $count } bytes on this page
remark-unwritable-line = a line in its { $output } cannot be kept: { $reason }
remark-reads-back = its { $output } cannot be written so that it reads back
remark-stale = Its { $output } is out of date, but { $reason }.
remark-stale-remedy = Its { $output } is out of date, but { $reason }. Change that, or delete the { $output } by hand.
remark-left-out = The bot has left something out of its { $output }, because { $reason }.
remark-outside-space = the rule writes only in the knowledge space { $space }, and the page is not in it
remark-not-semantic = SMW stores no annotations in the page's namespace
remark-page-unread = the page could not be read
remark-not-stored = it is on the page, but SMW did not store it
remark-waits = it is on the page, but waits for approval
remark-removal-waits = its removal waits for approval
remark-no-call = the page does not call { $call }
remark-data-template = Template:Gardener data is missing, or does not bring in the data pages under the config's prefix; delete it if it is there, and run init --install
remark-long-title = the title of its data page would be too long
remark-withheld = the page is withheld, and a data page would show it to everyone
remark-on-its-way = it is on the data page, and waits for the wiki's job queue
remark-foreign-data = SMW's store holds a revision of its data page that the bot did not write, or that is gone; a run that saves puts that right
remark-no-subobject = the page has no such subobject
remark-nameless-subobject = nothing can be added to a subobject that has no name
remark-reserved-name = the bot keeps this name for its warnings
remark-no-category = its value is not a category
remark-category-member = a category page in a category would be a subclass of it, not a member
remark-only-category = only a category can be a subcategory
remark-needs-maps = SMW stores coordinates only with the extension Maps
remark-only-property = only a property can be a subproperty, and only of a property
remark-partly-read = It was not read in full: { $reason }.
remark-unread = It could not be read: { $reason }.
remark-not-evaluated = its annotations depend on { $function }, which is not evaluated
remark-unknown-name = rule "{ $rule }": the wiki has no { $name }.
remark-misspelt-name = rule "{ $rule }": the wiki has no { $name }. Did you mean "{ $other }"?
remark-redirect-loop = Redirects run in a loop: { $pages }. Point one of them at a real page.
remark-unit-clash = Its main unit is { $unit }, and that of { $other } is { $other_unit }, so equal amounts count as different. Give both the same main unit.

## Names of the built-in constraints, in summaries and reports. Others go by their term- or characteristic-.

name-max-cardinality = Max cardinality
name-min-cardinality = Min cardinality
name-impossible-cardinality = Impossible cardinality
name-disjoint-categories = Disjoint categories
name-disjoint-properties = Disjoint properties
name-domain = Domain
name-range = Range
name-category-cycle = Category cycle
name-property-cycle = Property cycle
name-unusable-limit = Unusable limit
name-contradiction = Contradiction
name-broken-rule = Broken rule
name-rule-not-in-force = Rule not in force

## The values of Has characteristic. Those of every language count on every wiki.

characteristic-transitive = Transitive
characteristic-symmetric = Symmetric
characteristic-functional = Functional
characteristic-inverse-functional = Inverse functional
characteristic-asymmetric = Asymmetric
characteristic-irreflexive = Irreflexive
characteristic-acyclic = Acyclic
characteristic-existing-values = Existing values

## The vocabulary. A term- is a title that redirects to the English property, and an about- is wikitext for its page.

term-has-characteristic = Has characteristic
about-has-characteristic = On a property's page. Transitive and Symmetric make facts follow. Functional, Inverse functional, Asymmetric, Irreflexive, Acyclic and Existing values are checked.
term-inverse-of = Inverse of
about-inverse-of = On a property's page: each of the two properties follows from the other, the other way round.
term-has-property-chain = Has property chain
about-has-property-chain = On a property's page: it follows from a path along these properties.
term-has-domain = Has domain
about-has-domain = On a property's page: a page that has a value for it is put in this category.
term-has-range = Has range
about-has-range = On a property's page: a page that is a value of it is put in this category.
term-equivalent-to = Equivalent to
about-equivalent-to = On the page of a property or category: each of the two follows from the other.
term-expects-subject-in = Expects subject in
about-expects-subject-in = On a property's page: a page that uses it outside this category gets a warning.
term-expects-value-in = Expects value in
about-expects-value-in = On a property's page: a value outside this category gets a warning.
term-has-max-cardinality = Has max cardinality
about-has-max-cardinality = On a property's page: a page with more values than this gets a warning.
term-has-min-cardinality = Has min cardinality
about-has-min-cardinality = On a property's page. A page gets a warning if it has fewer values than this, and uses the property or is in its domain.
term-requires-property = Requires property
about-requires-property = On the page of a category or property: its members or users need this property too.
term-disjoint-with = Disjoint with
about-disjoint-with = On the page of a category or property: the two must have no member, or no value on one page, in common.
term-conflicts-with-property = Conflicts with property
about-conflicts-with-property = On a property's page: a page that has values for both gets a warning.
term-value-requires-property = Value requires property
about-value-requires-property = On a property's page: each of its values needs this property.
term-value-conflicts-with-property = Value conflicts with property
about-value-conflicts-with-property = On a property's page: none of its values may have this property.
term-expects-inverse = Expects inverse
about-expects-inverse = On a property's page: each of its values must name the page in turn, by this property.
term-expects-minimum = Expects minimum
about-expects-minimum = On a property's page: a lower number, quantity or date gets a warning.
term-expects-maximum = Expects maximum
about-expects-maximum = On a property's page: a higher number, quantity or date gets a warning.
term-expects-pattern = Expects pattern
about-expects-pattern = On a property's page: a value that does not match this regular expression as a whole gets a warning.
term-forbids-value = Forbids value
about-forbids-value = On a property's page: this value gets a warning.
about-gardener-violation = The name of a constraint that the page breaks. Only the bot sets it; queries may ask for it.
about-triple-subject = In a subobject that states a triple about another page: that page.
about-triple-predicate = In a subobject that states a triple about another page: the property, or Property:rdf:type for a category.
about-triple-object = In a subobject that states a triple about another page: the value, if it is a page.
about-triple-value = In a subobject that states a triple about another page: any other value, as one would type it.

## The pages that "init --install" creates. These messages are wikitext.

page-property = The bot smw-gardener uses this property. Its type is { $type }.
page-tracked-pages = The bot smw-gardener has put a warning at the end of each of these pages. Once its cause is mended, the bot takes the warning away.
page-tracked-categories = The bot smw-gardener has put a warning at the end of each of these categories. Once its cause is mended, the bot takes the warning away.
page-stop = To stop smw-gardener, write the reason below this text. Take it out to let the bot go on.
page-key = Key
page-meaning = Meaning
page-trust = It holds for the whole wiki, once its page is protected or was last saved by a trusted user (by default, an administrator). If it cannot be used, the bot says why at the end of that page.
page-nowiki = Put <code>&lt;nowiki>…&lt;/nowiki></code> around a value that holds braces, or a <code>|</code> outside square brackets.
page-rule-title = Rule
page-rule = A rule for the bot smw-gardener, which adds what follows from it to the pages. Write it with a query:
page-rule-default = With <code>default</code> in place of <code>then</code>, a value holds only until the page has another:
page-rule-logic = Or write it as a logic program:
page-rule-key-name = For readers, reports and edit summaries
page-rule-key-if = A query, and the annotations that its results get
page-rule-key-default = In place of then: annotations that hold where the page has no other value of that property
page-rule-key-rule = In place of those: a logic program, or rules in sKWRL or KWRL
page-rule-key-where = A query. The rule concludes only about its results
page-rule-key-opt-in = With "yes", it applies only to pages that name it in [[Template:Gardener apply]]
page-rule-key-reason = Why a fact follows, in a few words
page-constraint-title = Constraint
page-constraint = A constraint for the bot smw-gardener, which puts a warning on each page that breaks it. Write it with two queries:
page-constraint-checks = Or as checks on one property:
page-constraint-key-name = For readers and reports
page-constraint-key-if = Each result of the first query must be a result of the second
page-constraint-key-rule = In place of those two: a logic program, such as <code>:- Person(x), not Has_SSN(x, y).</code>
page-constraint-key-skwrl = In place of those two: inconsistency rules in sKWRL or KWRL
page-constraint-key-property = In place of require: the property that the checks below are about
page-constraint-key-one-of = Values that are allowed or forbidden, or a regular expression for the whole value
page-constraint-key-min = The ends of a range of numbers, quantities or dates
page-constraint-key-less-than = Another property of the same page
page-constraint-key-min-count = How many values a page has
page-constraint-key-value-exists = The value's page exists ("yes"), is in a namespace, or is in a category
page-constraint-key-requires = Another property that the page, or the value's page, must or must not have
page-constraint-key-symmetric = The value's page names this page in turn: by the same property ("yes"), or by another
page-constraint-key-severity = error, warning or suggestion
page-constraint-key-message = The words of the warning. { $page } stands for the page, and in a check { $value } for the value
page-constraint-key-except = Pages to leave out, with semicolons between them
page-constraint-key-where = As in [[Template:Gardener rule]]
page-row = One row of [[Template:Gardener rule]] and [[Template:Gardener constraint]]. It shows its value as plain text, so that a query annotates nothing.
page-row-empty = An empty value gives no row, even without ParserFunctions: it names the parameter with the empty name, which the callers set to nothing.
page-apply = Switches on rules and constraints of the bot smw-gardener that are marked <code>opt_in</code>, for the page that includes it, directly or through another template. It shows nothing.
page-domain = A rule for the bot smw-gardener: if the page that includes it has a value for the property, it is in the category. It shows nothing.
page-lp = A rule for the bot smw-gardener, about the page that includes it, directly or through another template. It shows nothing.
page-lp-condition = Condition
page-lp-page = The page
page-lp-category = is in that category, or is not
page-lp-property = has a value for that property, or has none
page-lp-value = has that value, or does not
page-lp-head = The head is a category, or a property with a value. Without a head, the page gets a warning whenever the body holds; <code>name</code>, <code>message</code> and <code>severity</code> then word it.
page-vote-shown = Agreement with "{ $annotation }" on { $target }: { $agreement }
page-vote = Says how far you agree with an annotation, for the rules of the bot smw-gardener. Put it on your own user page, and do so yourself: a vote that someone else adds or changes does not count.
page-vote-key-page = The page that has the annotation
page-vote-key-annotation = A category, or a property and its value. Write it without brackets
page-vote-key-value = From 1, full agreement, to -1, full disagreement
page-vote-key-about = For a triple that the page states about another: that other page

## Blocks and data pages

block-advice = Kept by a bot
data-page-notice = The bot smw-gardener keeps the inferred facts and the warnings of { $page } here. It undoes any edit to this page.
help-warning-template = The bot smw-gardener shows its warnings of this severity through this template. The first argument is the name of the constraint, and the second is the message. Change the looks as you like, but add no annotation or category.
help-reasons-template = The bot smw-gardener shows the reasons for its facts through this template. The argument holds the items of a list. Change the looks as you like, but add no annotation or category.
help-data-template = Brings in the facts and warnings that the bot smw-gardener keeps for a page on a data page. Call it once on a page, best from the template of its infobox. Do not change its code, because the bot relies on it.
help-data-revision = The bot smw-gardener uses this property to see which revision of a data page has arrived on a page.
