- name: a fact and its classical negation are incoherent with no rule
  steps:
    - pages:
        Ann: "[[Hobby::Chess]] [[Not Hobby::Chess]]"
        Ben: "[[Hobby::Chess]] [[Not Hobby::Golf]]"
        Cy: "[[Category:Pupil]] [[Category:Not Student]]"
        Paint: "[[Category:Started]] [[Category:Not started]]"
      violations: [Ann]
    - pages: {Category:Pupil: "[[Category:Student]]", Ann: "[[Hobby::Chess]]"}
      violations: [Cy]

- name: a contradiction is found through redirects, and in what a rule concludes
  rules:
    rules:
      - {name: sober, rule: "Not_Drinks(x, Wine) :- Driver(x)."}
  pages:
    Property:Hobby: "#REDIRECT [[Property:Pastime]]"
    Property:Age: "[[Has type::Number]]"
    Ann: "[[Pastime::Chess]] [[Not Hobby::Chess]]"
    Ben: "[[Category:Driver]] [[Drinks::Wine]]"
    Cy: "[[Age::3]] [[Not Age::4]]"
  inferred: {Ben: ["Not Drinks::Wine"]}
  violations: [Ann, Ben]

- name: a contradiction is found where only the property itself has a type
  pages:
    Property:Age: "[[Has type::Number]]"
    Property:Motto: "[[Has type::Text]]"
    Property:Born: "[[Has type::Date]]"
    Ann: "[[Age::5]] [[Not Age::5.0]]"
    Ben: "[[Age::5]] [[Not Age::6]] [[Not Age::old]]"
    Cy: "[[Motto::onward]] [[Not Motto::onward]]"
    Di: "[[Born::2001-05-01]] [[Not Born::1 May 2001]]"
  violations: [Ann, Cy, Di]

- name: a concept is a predicate
  rules:
    rules:
      - {name: fans, rule: "Fans(x) :- ComedyFan(x);"}
      - {name: others, rule: "Glum(x) :- Person(x), not Concept:ComedyFan(x);"}
  steps:
    - pages:
        Concept:ComedyFan: "{{#concept: [[Category:Person]] [[Has hobby::<q>[[Category:Comedy]]</q>]] }}"
        Ann: "[[Category:Person]] [[Has hobby::Farce]]"
        Ben: "[[Category:Person]]"
        Farce: "[[Category:Comedy]]"
      inferred: {Ann: ["Category:Fans"], Ben: ["Category:Glum"]}
      explain: [[Ann, "Category:Fans", ["Ann: Category:Person", "Ann: Has hobby::Farce", "Farce: Category:Comedy"]]]
    - pages: {Concept:ComedyFan: "{{#concept: [[Category:Person }}"}
      inferred: {Ann: ["Category:Fans"], Ben: ["Category:Glum"]}
      problems: [Its members are in doubt]
    - pages: {Concept:ComedyFan: "{{#concept: [[Has hobby::+]] }}", Cy: "[[Category:ComedyFan]]"}
      inferred: {Cy: ["Category:Fans"], Ben: ["Category:Glum"]}
      problems: [but there is Concept:ComedyFan too]

- name: the members that rules give a category count beside those of the concept of its name
  rules:
    rules:
      - {name: clowns, rule: "ComedyFan(x) :- Clown(x); Fans(x) :- ComedyFan(x);"}
  pages:
    Concept:ComedyFan: "{{#concept: [[Has hobby::Farce]] }}"
    Ann: "[[Has hobby::Farce]]"
    Ben: "[[Category:Clown]]"
  inferred: {Ann: ["Category:Fans"], Ben: ["Category:ComedyFan", "Category:Fans"]}

- name: a concept cannot be concluded
  rules:
    rules:
      - {name: clowns, rule: "Concept:Fan(x) :- Clown(x)."}
  refused: [cannot be concluded]

- name: the translation of a concept, and a cyclic view (section 4.3)
  rules:
    rules:
      - name: view
        rule: |
          ComedyFan(x) :- Person(x), P(x);
          P(x) :- Has_hobby (x,y), Comedy(y) ;
          P(x) :- Q(x),R(x);
          Q(x) :- P(x),S(x);
  pages:
    Ann: "[[Category:Person]] [[Has hobby::Farce]] [[Category:S]]"
    Farce: "[[Category:Comedy]] [[Category:R]] [[Category:S]]"
  inferred: {Ann: ["Category:ComedyFan", "Category:P", "Category:Q"]}

- name: the logic program of Example 3
  rules:
    rules:
      - name: example
        rule: |
          Q(x,y) :- L(x), Hobby(x,y);
          L(x) :- A1(x), A2(x);
          A1(x) :- Graduate_Student(x);
          A2(x) :- Has_affiliation(x,RPI);
  pages:
    John: "[[Category:Graduate Student]] [[Has affiliation::RPI]] [[Hobby::Comedy]]"
  inferred: {John: ["Category:A1", "Category:A2", "Category:L", "Q::Comedy"]}

- name: the logic program of Example 4
  options: [--entailment, strong]
  rules:
    rules:
      - name: example
        rule: |
          Q(x) :- L(x);
          L(x) :- A1(x), A2(x), A3(x);
          A1(x) :- Paper(x);
          A2(x) :- Has_topic(x,y), N1(y);
          A3(x) :- Has_author(x,y), N2(y);
          N1(x) :- Wiki(x);
          N1(x) :- x=Category:Wiki;
          N2(x) :- x!=John;
  pages:
    Paper1: "[[Category:Paper]][[Has topic::Category:Wiki]]"
    Paper2: "[[Category:Paper]][[Has topic::Category:Wiki]][[Has author::John]]"
    Paper3: "[[Category:Paper]][[Has topic::Category:Semantic Wiki]][[Has author::Jane]]"
    Category:Semantic Wiki: "[[Category:Wiki]]"
  inferred:
    Paper1: ["Category:A1", "Category:A2", "Category:N2"]
    Paper2: ["Category:A1", "Category:A2", "Category:N2"]
    Paper3: ["Category:A1", "Category:A2", "Category:A3", "Category:L", "Category:N2", "Category:Q", "Has topic::Category:Wiki"]
  ask: {"[[Category:Q]]": [Paper3]}

- name: x != John ranges over the pages that exist or are named
  rules:
    rules:
      - {name: others, rule: "@other(x) :- x != John, not Robot(x). Others(Zoo, n) :- n = count{x : @other(x), namespace(x) = 0}."}
  steps:
    - pages: {Property:Others: "[[Has type::Number]]", Zoo: "[[Keeper::John]] [[Keeper::Jane]]", R2: "[[Category:Robot]]"}
      inferred: {Zoo: ["Others::2"]}
    - pages: {Jane: "#REDIRECT [[John]]"}
      inferred: {Zoo: ["Others::1"]}
    - pages: {R2: "[[Category:Robot]] [[Maker::Eve]] [[Owner::{{#invoke:Owners|of}}]]"}
      inferred: {Zoo: ["Others::1"]}
    - pages: {R2: "[[Category:Robot]] [[Maker::Eve]]"}
      inferred: {Zoo: ["Others::2"]}

- name: a misspelt variable does not range over pages
  rules:
    rules:
      - {name: slip, rule: "Shared(x) :- Owner(x, y), z != John."}
  refused: [z is compared]

- name: not in a conclusion says what must not hold, and takes nothing away
  rules:
    rules:
      - {name: birds, rule: "Flier(x) :- Bird(x). Swimmer(x), not Flier(x) :- Penguin(x)."}
      - {name: done, rule: "not Due(x, _) :- Done(x). not Done(Tweety)."}
      - {name: owned, rule: "not not Owner(x, _) :- Task(x)."}
      - {name: stones, if: "[[Category:Stone]]", then: "[[Category:Heavy]] NOT [[Category:Flier]]"}
  pages:
    Tweety: "[[Category:Bird]]"
    Tux: "[[Category:Bird]] [[Category:Penguin]]"
    Pingu: "[[Category:Penguin]]"
    Paint: "[[Category:Done]] [[Due::Monday]]"
    Sweep: "[[Category:Task]]"
    Sand: "[[Category:Task]] [[Owner::Ann]] [[Category:Done]]"
    Pebble: "[[Category:Stone]] [[Category:Flier]]"
    Rock: "[[Category:Stone]]"
    Moa: "[[Category:Flier]] {{LP Rule|head=1:not:Flier|body=1::Extinct}} [[Category:Extinct]]"
  config: {wiki_rules: all}
  inferred:
    Tweety: ["Category:Flier"]
    Tux: ["Category:Flier", "Category:Swimmer"]
    Pingu: ["Category:Swimmer"]
    Pebble: ["Category:Heavy"]
    Rock: ["Category:Heavy"]
  violations: [Tux, Paint, Sweep, Pebble, Moa]
