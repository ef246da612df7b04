# For each property: its type, what its page says of it, and a value for the example.
Has characteristic:
  - Text
  - >-
    On a property's page. Transitive and Symmetric make facts follow. Functional, Inverse functional, Asymmetric,
    Irreflexive, Acyclic and Existing values are checked.
  - Transitive
Inverse of: [Page, "On a property's page: each of the two properties follows from the other, the other way round.", "Property:Works for"]
Has property chain: [Text, "On a property's page: it follows from a path along these properties.", Brother of;Father of]
Has domain: [Page, "On a property's page: a page that has a value for it is put in this category.", "Category:Document"]
Has range: [Page, "On a property's page: a page that is a value of it is put in this category.", "Category:Person"]
Equivalent to: [Page, "On the page of a property or category: each of the two follows from the other.", "Category:Automobile"]
Expects subject in: [Page, "On a property's page: a page that uses it outside this category gets a warning.", "Category:Country"]
Expects value in: [Page, "On a property's page: a value outside this category gets a warning.", "Category:City"]
Has max cardinality: [Number, "On a property's page: a page with more values than this gets a warning.", "2"]
Has min cardinality:
  - Number
  - On a property's page. A page gets a warning if it has fewer values than this, and uses the property or is in its domain.
  - "1"
Requires property: [Page, "On the page of a category or property: its members or users need this property too.", "Property:Capital"]
Disjoint with: [Page, "On the page of a category or property: the two must have no member, or no value on one page, in common.", "Category:Dog"]
Conflicts with property: [Page, "On a property's page: a page that has values for both gets a warning.", "Property:Closed on"]
Value requires property: [Page, "On a property's page: each of its values needs this property.", "Property:Email"]
Value conflicts with property: [Page, "On a property's page: none of its values may have this property.", "Property:Left on"]
Expects inverse: [Page, "On a property's page: each of its values must name the page in turn, by this property.", "Property:Has child"]
Expects minimum: [Text, "On a property's page: a lower number, quantity or date gets a warning.", "0"]
Expects maximum: [Text, "On a property's page: a higher number, quantity or date gets a warning.", today]
Expects pattern: [Text, "On a property's page: a value that does not match this regular expression as a whole gets a warning.", '\d{5}']
Forbids value: [Text, "On a property's page: this value gets a warning.", Unknown]
Gardener violation: [Text, "The name of a constraint that the page breaks. Only the bot sets it; queries may ask for it.", ""]
Triple subject: [Page, "In a subobject that states a triple about another page: that page.", ""]
Triple predicate: [Page, "In a subobject that states a triple about another page: the property, or Property:rdf:type for a category.", ""]
Triple object: [Page, "In a subobject that states a triple about another page: the value, if it is a page.", ""]
Triple value: [Text, "In a subobject that states a triple about another page: any other value, as one would type it.", ""]
