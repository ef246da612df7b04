- name: a subproperty of another type is neglected
  rules:
    rules:
      - {name: never, if: "[[Population::+|+depth=1]] [[Twin::Bern]]", then: "[[Category:Wrong]]"}
    constraints:
      - {name: counted, if: "[[Category:City]]", require: "[[Population::+]]"}
  steps:
    - pages:
        Property:Population: "[[Has type::Number]]"
        Property:Twin: "[[Subproperty of::Property:Population]]"
        Property:Sister: "[[Subproperty of::Twin]]"
        Graz: "[[Twin::Bern]] [[Category:City]]"
        Linz: "[[Sister::7]] [[Category:City]]"
      violations: [Graz, Linz]
      problems: ["Property:Twin: Its values do not count for its superproperty Property:Population"]
      ask:
        "[[Population::+]]": []
        "[[Population::+|+depth=1]]": []
        "[[Twin::+]]": [Graz, Linz]
        "[[Subproperty of::Population]]": ["Property:Twin"]
    - pages: {Property:Sister: "[[Subproperty of::Twin]] [[Has type::Number]]"}
      violations: [Graz]
      ask: {"[[Population::7]]": [Linz], "[[Twin::+]]": [Graz]}
    - pages: {Property:Twin: "[[Subproperty of::Population]] [[Has type::Number]]", Graz: "[[Twin::3]] [[Category:City]]"}
      ask: {"[[Population::+]]": [Graz, Linz]}

- name: types that hold the same kind of value go together, and records need the same fields
  pages:
    Property:Name: "[[Has type::Text]]"
    Property:Tag: "[[Has type::Code]] [[Subproperty of::Name]]"
    Property:Year: "[[Has type::Number]]"
    Property:Stay: "[[Has type::Record]] [[Has fields::Town;Year]]"
    Property:Visit: "[[Has type::Record]] [[Has fields::Town;Year]] [[Subproperty of::Stay]]"
    Property:Trip: "[[Has type::Record]] [[Has fields::Town;Name]] [[Subproperty of::Stay]]"
    A: "[[Tag::x]] [[Visit::Bern;2001]]"
    B: "[[Trip::Bern;2001]]"
  problems: ["Property:Trip: Its values", fields of the same types]
  ask: {"[[Name::x]]": [A], "[[Stay::+]]": [A]}

- name: a neglected subproperty casts doubt only where the bot has lines
  rules:
    rules:
      - {name: guess, if: "[[Category:Village]]", then: "[[Population::100]]"}
    constraints:
      - {name: counted, if: "[[Category:City]]", require: "[[Population::+]]"}
  options: [--materialise, all]
  steps:
    - pages:
        Property:Population: "[[Has type::Number]]"
        Property:Census: "[[Has type::Number]] [[Subproperty of::Population]]"
        Au: "[[Category:Village]]"
        Bern: "[[Census::5]]"
      inferred: &lines {Au: ["Population::100"], Bern: ["Population::5"]}
    - pages:
        Property:Census: "[[Has type::Text]] [[Subproperty of::Population]]"
        Graz: "[[Census::many]] [[Category:City]]"
      inferred: *lines
      problems: ["Passing the values of Property:Census"]
      violations: [Graz]

- name: a subproperty is not neglected while a type is unknown
  rules:
    rules:
      - {name: none, if: "[[Category:City]] NOT [[Size::+]]", then: "[[Category:Uncounted]]"}
  pages:
    Property:Size: "[[Imported from::ex:size]]"
    Property:Census: "[[Has type::Number]] [[Subproperty of::Size]]"
    Bern: "[[Census::5]] [[Category:City]]"
    Graz: "[[Category:City]]"
  inferred: {Graz: ["Category:Uncounted"]}

- name: a subproperty in another unit is converted
  steps:
    - pages:
        Property:Route: "[[Has type::Quantity]] [[Corresponds to::1 km]] [[Corresponds to::1000 m]]"
        Property:Climb: "[[Has type::Quantity]] [[Corresponds to::1 m]] [[Subproperty of::Route]]"
        Property:Depth: "[[Has type::Quantity]] [[Corresponds to::1 fathom]] [[Subproperty of::Route]]"
        A: "[[Climb::3000 m]]"
        B: "[[Depth::3 fathom]]"
      inferred: {A: ["Route::3 km"]}
      problems: ["Property:Depth: Its values do not count", Corresponds to]
      ask: {"[[Route::+]]": [A], "[[Route::3000 m]]": [A], "[[Route::>4 km]]": []}
      explain: [[A, "Route::3 km", ["A: Climb::3000 m"]]]
    - pages:
        Property:Depth: >-
          [[Has type::Quantity]] [[Corresponds to::1 fathom]] [[Corresponds to::1.8288 m]] [[Subproperty of::Route]]
        A: "[[Climb::500 m]]"
      inferred: {A: ["Route::0.5 km"], B: ["Route::0.0054864 km"]}
    - pages: {A: Flat, B: Dry}

- name: a value that is converted twice stays one value
  pages:
    Property:Size: "[[Has type::Quantity]] [[Corresponds to::1 m]] [[Has characteristic::Functional]]"
    Property:Height: "[[Has type::Quantity]] [[Corresponds to::1 ft]] [[Corresponds to::0.3048 m]] [[Subproperty of::Size]]"
    Property:Mast: "[[Has type::Quantity]] [[Corresponds to::1 m]] [[Subproperty of::Height]]"
    A: "[[Mast::7 m]]"
  inferred: {A: ["Height::22.965879265092 ft"]}
  ask: {"[[Size::7 m]]": [A]}

- name: nothing is converted round a cycle
  pages:
    Property:Foot: "[[Has type::Quantity]] [[Corresponds to::1 ft]] [[Corresponds to::0.3 m]] [[Subproperty of::Metre]]"
    Property:Metre: "[[Has type::Quantity]] [[Corresponds to::1 m]] [[Corresponds to::3.2 ft]] [[Subproperty of::Foot]]"
    A: "[[Foot::7 ft]]"
  violations: ["Property:Foot", "Property:Metre"]
  problems: [same main unit]
  ask: {"[[Metre::+]]": []}

- name: a custom type with units
  rules:
    rules:
      - {name: copy, if: "[[Area::?a]] [[Area::>1000 km²]]", then: "[[Extent::?a]]"}
  steps:
    - pages:
        Property:Area: "[[Has type::Area]]"
        Property:Extent: "[[has type::Type:Surface]]"
        Type:Surface: "#REDIRECT [[Type:Area]]"
        Type:Area: "[[Corresponds to::1 km²]] {{Imperial}}"
        Template:Imperial: "[[Corresponds to::0.5 square miles]]"
        Large: "[[Area::609 square miles]]"
        Small: "[[Area::400 square miles]]"
      inferred: {Large: ["Extent::1218 km²"]}
    - pages: {Template:Imperial: "[[Corresponds to::0.25 square miles]]"}
      inferred: &both {Large: ["Extent::2436 km²"], Small: ["Extent::1600 km²"]}
    - pages: {Type:Area: "[[Corresponds to::1 km²]] {{#invoke:Units|area}}"}
      inferred: *both
      problems: [Type:Area]
    - pages: {Type:Area: null}
      inferred: *both
      problems: ['has the type "']

- name: an imported property may have a custom type
  pages:
    MediaWiki:Smw import ex: "http://example.org/|Example\n area|Type:Area"
    Property:Area: "[[Imported from::ex:area]]"
    Type:Area: "[[Corresponds to::1 km²]] [[Corresponds to::100 ha]]"
    Field: "[[Area::50 ha]]"
  ask: {"[[Area::0.5 km²]]": [Field]}

- name: geographic coordinates are values
  pages:
    Property:Place: "[[Has type::Geographic coordinate]]"
    Bridge: "[[Place::51°30′N, 0°6′W]]"
    Tower: "[[Place::51.508, -0.076]]"
    Louvre: "[[Place::48° 51' 40\" N 2° 20' 9\" E]]"
    Stall: "[[Place::banana]]"
  ask:
    "[[Place::+]]": [Bridge, Tower, Louvre]
    "[[Place::51.5, -0.1]]": [Bridge]
    "[[Place::!51.5 N 0.1 W]]": [Tower, Louvre]
    "[[Place::51.5, -0.1 (2 km)]]": [Bridge, Tower]
    "[[Place::51.5, -0.1 (1 mi)]]": [Bridge]
    "[[Place::!51.5, -0.1 (2000)]]": [Louvre]
    "[[Place::>50, -1]] [[Place::<52, 0]]": [Bridge, Tower]
    "[[Place::>48, 0]]": [Louvre]

- name: rules measure distances in each notation
  rules:
    rules:
      - {name: near, rule: "Near(x, y) :- Place(x, p), Place(y, q), x != y, distance(p, q) < 5."}
      - name: far
        rule: 'Way(x, d) :- Place(x, p), latitude(p) < 50, d = round(distance(p, value(Place, "51°30′N, 0°6′W"))).'
      - {name: around, if: "[[Site of.Place::?p]] [[Place::?p (2 km)]]", then: "[[Centre::?p]]"}
    constraints:
      - {name: in town, if: "[[Category:Sight]]", require: "[[Place::51.5, -0.1 (10 km)]]"}
  kwrl: |
    (stag:'Place'(?p) WHERE distance(?p, coordinates(48.9, -0.1)) < 200) -> tag:+'Southern'
  pages:
    Property:Place: "[[Has type::Geographic coordinates]]"
    Property:Centre: "[[Has type::Geographic coordinates]]"
    Property:Way: "[[Has type::Number]]"
    Bridge: "[[Place::51°30′N, 0°6′W]]"
    Tower: "[[Place::51.508, -0.076]] [[Site of::Bridge]] [[Category:Sight]]"
    Louvre: "[[Place::48.861, 2.336]] [[Site of::Bridge]] [[Category:Sight]]"
  inferred:
    Bridge: ["Near::Tower"]
    Tower: ["Near::Bridge", "Centre::51.5,-0.1"]
    Louvre: ["Way::341", "Category:Southern"]
  violations: [Louvre]

- name: London and the query of Semantic Wikipedia, as printed
  pages:
    Property:Population: "[[has type::Number]]"
    Property:Area: "[[has type::Area]]"
    Type:Area: "[[corresponds to::1 km²]] [[corresponds to::0.38610 square miles]]"
    London: >-
      [[capital of::England]] and of the [[capital of::United Kingdom]]. As of [[2005]], [[population::7,421,328]].
      [[area::609 square miles]]. [[Category:City]]
    Graz: "[[Category:City]] [[located in::Austria]] [[population::290,000]]"
    Bern: "[[Category:City]] [[located in::Switzerland]] [[population::134,000]]"
    Austria: "[[Category:Country]] [[member of::EU]]"
    Category:City: "[[studied in::Geography]]"
  ask:
    ? "[[Category:City]] <q>[[located in::<q>[[Category:Country]] [[member of::EU]]</q>]] || [[population:: >500,000]] </q>"
    : [Graz, London]
    "[[capital of::England||France]] [[area::>1500 km²]] [[population::*]]": [London]
    "[[Category:City||Country]] [[:Bern||Austria]]": [Austria, Bern]
    "[[located in::!Austria]] [[population::<134,000]]": [Bern]
    "[[studied in::+]]": ["Category:City"]
