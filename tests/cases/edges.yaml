- name: redirected categories and properties are their hubs, in facts and in rules
  rules:
    rules:
      - {name: kin, rule: "Human(x) :- Folk(x), Lives_in(x, Wien)."}
  pages:
    Category:Folk: "#REDIRECT [[:Category:Person]]"
    Category:People: "#REDIRECT [[Category:Person]]"
    Category:Human: "#REDIRECT [[:Category:Mortal]]"
    Property:Lives in: "#REDIRECT [[Property:Home]]"
    Property:Home: "[[Inverse of::Property:Houses]]"
    Property:Houses: "#REDIRECT [[Property:Resident]]"
    Wien: "#REDIRECT [[Vienna]] [[Home::Nowhere]]"
    Vienna: A city.
    Ann: "[[Category:People]] [[Lives in::Wien]]"
  inferred:
    Ann: ["Category:Mortal"]
    Vienna: ["Resident::Ann"]

- name: every type is copied as it is
  rules:
    rules:
      - {name: copy, rule: "?p(y, v) :- Copies(y, x), ?p(x, v)."}
  pages:
    Property:Note: "[[Has type::Text]]"
    Property:Born: "[[Has type::Date]]"
    Property:Open: "[[Has type::Boolean]]"
    Property:Site: "[[Has type::URL]]"
    Property:Debt: "[[Has type::Number]]"
    Property:Area: "[[Has type::Quantity]] [[Corresponds to::1 km²]] [[Corresponds to::100 ha]]"
    Property:Label: "[[Has type::Monolingual text]]"
    A: >-
      {{#set:Note=a {{!}} b = c}} [[Born::March 1901]] [[Open::yes]] [[Site::https://example.org/?a=1&b=2]]
      [[Debt::-1,234.5]] [[Area::250 ha]] [[Label::Mühle@de]] [[Topic::Category:Mills]]
    B: "[[Copies::A]]"
  inferred:
    B: ["Note::a | b = c", "Born::1901-03", "Open::true", "Site::https://example.org/?a=1&b=2", "Debt::-1234.5",
        "Area::2.5 km²", "Label::Mühle@de", "Topic::Category:Mills"]

- name: records in rules, with a redirect in a field
  rules:
    rules:
      - {name: alumnus, rule: "Alumnus(s, x, y) :- Has_education(x, s, y), y < 2010."}
  pages:
    Property:Year: "[[Has type::Number]]"
    Property:Has education: "[[Has type::Record]] [[Has fields::School;Year]]"
    Property:Alumnus: "[[Has type::Record]] [[Has fields::Person;Year]]"
    John: "[[Has education::Rensselaer;2008]] [[Has education::RPI;2012]]"
    Rensselaer: "#REDIRECT [[RPI]]"
    RPI: A school.
  inferred:
    RPI: ["Alumnus::John;2008"]

- name: values of different types do not compare, and a division by zero gives nothing
  rules:
    rules:
      - {name: ratio, rule: "Ratio(x, r) :- A(x, a), B(x, b), r = a / b."}
      - {name: odd, rule: "Odd(x) :- A(x, a), Code(x, c), a = c."}
      - {name: less, rule: "Less(x) :- A(x, a), Code(x, c), a < c."}
  pages:
    Property:A: "[[Has type::Number]]"
    Property:B: "[[Has type::Number]]"
    Property:Ratio: "[[Has type::Number]]"
    Property:Code: "[[Has type::Text]]"
    One: "[[A::1]] [[B::4]] [[Code::1]]"
    Two: "[[A::1]] [[B::0]] [[Code::9]]"
  inferred:
    One: ["Ratio::0.25"]

- name: a cycle of a transitive property closes on itself
  pages:
    Property:Leads to: "[[Has characteristic::Transitive]]"
    A: "[[Leads to::B]]"
    B: "[[Leads to::A]]"
  inferred:
    A: ["Leads to::A"]
    B: ["Leads to::B"]

- name: a category page is no member, and talk pages and templates state nothing
  rules:
    rules:
      - {name: mortal, rule: "Mortal(x) :- Person(x)."}
  pages:
    Property:Near: "[[Has characteristic::Symmetric]]"
    Category:Student: "[[Category:Person]]"
    Talk:Ann: "[[Category:Person]] [[Near::Ann]]"
    Template:Person: "[[Category:Person]]"
    Ann: "{{Person}}"
    User:Ben: "[[Category:Student]]"
  inferred:
    Ann: ["Category:Mortal"]
    User:Ben: ["Category:Mortal"]

- name: a transcluded page passes on what people wrote, and not its block
  steps:
    - pages:
        Property:Near: "[[Has characteristic::Symmetric]]"
        Mill: "[[Near::Pond]]"
        Pond: "[[Near::Weir]]"
        Weir: "\n"
        Lake: "{{:Pond}}"
      inferred:
        Pond: ["Near::Mill"]
        Weir: ["Near::Pond", "Near::Lake"]
    - pages: {Pond: ""}
      inferred:
        Pond: ["Near::Mill"]

- name: a subproperty feeds its superproperty's characteristics
  pages:
    Property:Has relative: "[[Has characteristic::Symmetric]] [[Subproperty of::Property:Knows]]"
    Property:Has son: "[[Subproperty of::Property:Has relative]]"
    John: "[[Has son::Jack]]"
    Jack: A boy.
  inferred:
    Jack: ["Has relative::John"]

- name: equivalent categories, and a range below what a page is already in
  pages:
    Category:Car: "[[Equivalent to::Category:Automobile]]"
    Category:Van: "[[Category:Car]]"
    Property:Drives: "[[Has range::Category:Car]]"
    Ann: "[[Drives::Transit]] [[Drives::Beetle]]"
    Transit: "[[Category:Van]]"
    Beetle: "[[Category:Automobile]]"
  inferred:
    Transit: ["Category:Automobile"]
    Beetle: ["Category:Car"]

- name: the vocabulary works with types, and a chain may be long
  pages:
    Property:Has characteristic: "[[Has type::Text]]"
    Property:Has property chain: "[[Has type::Text]]"
    Property:Has max cardinality: "[[Has type::Number]]"
    Property:Cousin: "[[Has property chain::Parent; Sibling; Child]] [[Has characteristic::Symmetric]]"
    Property:Parent: "[[Has max cardinality::2]]"
    A: "[[Parent::B]]"
    B: "[[Sibling::C]]"
    C: "[[Child::D]]"
    D: "[[Parent::C]] [[Parent::E]] [[Parent::F]]"
  inferred:
    A: ["Cousin::D"]
    D: ["Cousin::A"]
  violations: [D]

- name: strong entailment reaches every superclass, and what follows from them
  options: [--entailment, strong]
  rules:
    rules:
      - {name: computing, rule: "Computing_paper(x) :- Has_topic(x, [[Category:Software]])."}
  pages:
    Category:Semantic Wiki: "[[Category:Wiki]]"
    Category:Wiki: "[[Category:Software]]"
    PaperX: "[[Has topic::Category:Semantic Wiki]]"
  inferred:
    PaperX: ["Has topic::Category:Wiki", "Has topic::Category:Software", "Category:Computing paper"]

- name: a property's type changes, and with it what compares
  rules:
    rules:
      - {name: large, rule: "Large(x) :- Size(x, s), s > 10."}
  steps:
    - pages: {Hall: "[[Size::20]]"}
    - pages: {"Property:Size": "[[Has type::Number]]"}
      inferred:
        Hall: ["Category:Large"]
    - pages: {"Property:Size": null}
      inferred:
        Hall: ["Category:Large"]
      problems: ["Property:Size has no type"]

- name: two strata of negation flip together
  rules:
    rules:
      - {name: orphan, rule: "Orphan(x) :- Article(x), not Cites(y, x)."}
      - {name: safe, rule: "Safe(x) :- Article(x), not Orphan(x)."}
  steps:
    - pages: {A: "[[Category:Article]]"}
      inferred:
        A: ["Category:Orphan"]
    - pages: {B: "[[Cites::A]]"}
      inferred:
        A: ["Category:Safe"]
    - pages: {B: "#REDIRECT [[A]]"}
      inferred:
        A: ["Category:Orphan"]

- name: a page moves, and its template is deleted
  steps:
    - pages:
        Property:Has member: "[[Inverse of::Property:Member of]]"
        Template:Inner: "{{#set:Member of={{{1}}}}}"
        Template:Player: "{{Inner|{{{team|Reds}}}}}"
        Ann: "{{Player}}"
        Reds: A team.
      inferred:
        Reds: ["Has member::Ann"]
    - pages: {Ann: "#REDIRECT [[Anne]]", Anne: "{{Player}}"}
      inferred:
        Reds: ["Has member::Anne"]
    - pages: {"Template:Inner": null}
      problems: [Inner]

- name: negation through the wiki's hierarchy is in doubt
  rules:
    rules:
      - {name: library, rule: "Library(x) :- Software(x), not Application(x)."}
  pages:
    Category:Library: "[[Category:Application]]"
    Zlib: "[[Category:Software]]"
  inferred: {}
  problems: [Library, Application]

- name: a runaway rule is suspended
  rules:
    rules:
      - {name: counting, rule: "Rank(x, m) :- Rank(x, n), m = n + 1."}
  pages:
    Property:Rank: "[[Has type::Number]]"
    A: "[[Rank::1]]"
  problems: [counting, suspended]

- name: the checks of the vocabulary
  pages:
    Property:Parent: "[[Has characteristic::Asymmetric]] [[Disjoint with::Property:Spouse]]"
    Property:Boss: "[[Has characteristic::Irreflexive]]"
    Property:Size: "[[Has type::Number]] [[Has characteristic::Functional]]"
    Category:Room: "[[Requires property::Property:Size]]"
    A: "[[Parent::B]]"
    B: "[[Parent::A]]"
    C: "[[Parent::D]] [[Spouse::D]]"
    D: "[[Boss::A]] [[Size::1,000]] [[Size::1000.0]]"
    E: "[[Boss::E]]"
    F: "[[Category:Room]] [[Size::big]]"
  violations: [A, B, C, E, F]

- name: a rule cannot read the bot's warnings
  rules:
    rules:
      - {name: clean, if: "[[Category:Task]] NOT [[Gardener violation::+]]", then: "[[Category:Clean]]"}
  pages: {A: "[[Category:Task]]"}
  refused: [clean, own warnings]

- name: a warning is no premise, and a missing page gets none
  rules:
    rules:
      - {name: echo, rule: "Flagged(x) :- ?c(x), namespace(c) = 14."}
    constraints:
      - {name: known, rule: ":- Cites(x, y), not Article(y)."}
      - {name: cited, rule: ":- Cites(_, y), not Article(y).", except: [Elsewhere]}
  pages:
    A: "[[Cites::Elsewhere]]"
  violations: [A]

- name: proofs through negation, a subcategory, a redirect and two rules
  rules:
    rules:
      - {name: right, rule: "RightHanded(x) :- Person(x), not LeftHanded(x)."}
      - {name: city, rule: "Urban(x) :- Home(x, c), City(c)."}
      - {name: flat, rule: "Urban(x) :- Flat_dweller(x)."}
  pages:
    Category:Child: "[[Category:Person]]"
    Wien: "#REDIRECT [[Vienna]]"
    Vienna: "[[Category:City]]"
    Cy: "[[Category:Child]] [[Home::Vienna]] [[Category:Flat dweller]]"
  inferred:
    Cy: ["Category:RightHanded", "Category:Urban"]
  explain:
    - [Cy, "Category:RightHanded", ["Cy: Category:Child"]]
    - [Cy, "Category:Person", ["Cy: Category:Child"]]
    - [Cy, "Category:Urban", ["Cy: Home::Vienna", "Vienna: Category:City", "Cy: Category:Flat dweller"]]
    - [Wien, "Category:City", ["Vienna: Category:City"]]

- name: queries over inferred facts
  pages:
    Property:Part of: "[[Has characteristic::Transitive]]"
    Property:Weight: "[[Has type::Number]]"
    Valve: "[[Part of::Pump]] [[Weight::2]]"
    Pump: "[[Part of::Ship]] [[Weight::80]] [[Category:Machine]]"
    Ship: "[[Category:Vessel]]"
    Help:Ships: "[[Category:Vessel]]"
  inferred:
    Valve: ["Part of::Ship"]
  ask:
    "[[Part of::Ship]]": [Pump, Valve]
    "[[Part of::+]] NOT [[Part of::<q>[[Category:Machine]]</q>]]": [Pump]
    "[[Part of::<q>[[Category:Vessel]]</q>]] NOT <q>[[Weight::>50]] [[Category:Machine]]</q>": [Valve]
    "[[Part of::<q>NOT [[Category:Vessel]]</q>]]": [Valve]
    "[[Category:Vessel]] [[Help:+]]": ["Help:Ships"]
    "[[Category:Vessel]] [[-Part of::!+]]": ["Help:Ships"]
    "[[Weight::<<80]] OR [[Category:Machine||Nothing]]": [Pump, Valve]
    "[[Weight::+]] NOT NOT [[Category:Machine]]": [Pump]

- name: a concept follows its definition as it changes
  steps:
    - pages:
        Property:Age: "[[Has type::Number]]"
        Concept:Young: "{{#concept: [[Age::<17]] }} [[Category:Minor]]"
        Category:Minor: "[[Category:Person]]"
        Ann: "[[Age::12]]"
        Ben: "[[Age::30]]"
      inferred:
        Ann: ["Category:Minor"]
      ask:
        "[[Category:Person]] [[:+]]": [Ann]
    - pages: {"Concept:Young": "{{#concept: [[Age::>18]] }} [[Category:Minor]]"}
      inferred:
        Ben: ["Category:Minor"]
    - pages: {"Concept:Young": null}

- name: an sKWRL rule, and a KWRL rule that builds on it
  skwrl: |
    { ?x a category:Bug } => { ?x property:State wiki:Open } .
  kwrl: |
    (?x 'state' 'Open') -> (tag:+'todo', ci:?x)
  pages:
    Parser: "[[Category:Bug]]"
  inferred:
    Parser: ["State::Open", "Category:Todo"]

- name: rules may end in a semicolon
  rules:
    rules:
      - {name: fan, rule: "ComedyFan(x) :- Person(x), @likes(x);\n@likes(x) :- Has_hobby (x,y), Comedy(y) ;"}
  pages:
    Jane: "[[Category:Person]] [[Has hobby::Slapstick]]"
    Slapstick: "[[Category:Comedy]]"
  inferred:
    Jane: ["Category:ComedyFan"]

- name: quantities meet in one unit
  rules:
    rules:
      - {name: copy, rule: "Route(x, a) :- Road(x), Length(x, a)."}
      - {name: sum, rule: "Total(x, s) :- Length(x, a), Distance(x, b), s = b + a."}
      - {name: longer, if: "[[Length::?a]] [[Length::>1 km]] [[Distance::<<?a]]", then: "[[Category:Longer]]"}
      - {name: other, rule: "Differs(x) :- Length(x, a), not Distance(x, a)."}
      - {name: bare, rule: "Short(x) :- Length(x, a), Distance(x, b), amount(a) = amount(b) * 1000."}
      - {name: area, rule: "Area(x, s) :- Length(x, a), Width(x, b), s = a * b."}
  pages:
    Property:Length: &metres "[[Has type::Quantity]] [[Corresponds to::1 m]] [[Corresponds to::0.001 km]]"
    Property:Width: *metres
    Property:Total: *metres
    Property:Distance: "[[Has type::Quantity]] [[Corresponds to::1 km]]"
    Property:Route: "[[Has type::Quantity]] [[Corresponds to::1 km]] [[Corresponds to::1000 m]]"
    Property:Area: "[[Has type::Quantity]] [[Corresponds to::1 m²]]"
    A: "[[Category:Road]] [[Length::3000 m]] [[Distance::2 km]]"
    B: "[[Length::500 m]] [[Distance::0.5 km]] [[Width::4 m]]"
  inferred:
    A: ["Route::3 km", "Total::5000 m", "Category:Longer", "Category:Differs"]
    B: ["Total::1000 m", "Category:Short", "Area::2000 m²"]

- name: a chain with no value, and a warning whose first variable is a number
  rules:
    constraints:
      - {name: small, rule: ":- Size(B, n), n > 1."}
  pages:
    Property:Size: "[[Has type::Number]]"
    A: "[[Category:K]] [[P::B]] [[P::C]]"
    B: "[[Category:K]] [[P::C]] [[Size::2]]"
    C: "[[Category:K]]"
  violations: [B]
  ask:
    "[[Category:K]] [[P.P::!+]]": [B, C]

- name: truth functions stand as conditions, and texts as the values of URLs
  rules:
    rules:
      - {name: code, rule: 'Coded(x) :- matches(t, "[A-Z]\d+"), Code(x, t).'}
      - {name: past, rule: "Past(x) :- Born(x, d), before(d, today)."}
      - {name: site, rule: 'Linked(x) :- Site(x, "https://example.org/").'}
      - {name: holder, rule: "Holder(x) :- contains(x, y)."}
    constraints:
      - {name: form, rule: ':- Code(x, t), not matches(t, "[A-Z]\d+").'}
  pages:
    Property:Code: "[[Has type::Text]]"
    Property:Born: "[[Has type::Date]]"
    Property:Site: "[[Has type::URL]]"
    A: "[[Code::A12]] [[Born::1901]] [[Site::https://example.org/]] [[Contains::B]]"
    B: "[[Code::twelve]]"
  inferred:
    A: ["Category:Coded", "Category:Past", "Category:Linked", "Category:Holder"]
  violations: [B]
