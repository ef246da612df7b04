# The constraint library. A constraint with the key `key` is this rule, with `property` and the variable named by
# `takes` filled in. Where there is a `vocabulary`, its conditions find the same two on a Property: page.
# `about` says that the rule needs to be told its pages, by the key `if`.
constraints:
  - key: one_of
    takes: values
    message: "{page} has {value} as a value of {property}, which takes only these: {values}."
    rule: ":- ?property(page, value), contains(values, value) = false"
  - key: none_of
    takes: values
    message: "{page} has {value} as a value of {property}, which is not allowed."
    rule: ":- ?property(page, value), contains(values, value) = true"
    name: Forbids value
    vocabulary: Forbids_value(property, text), values = record(value(property, text))
  - key: pattern
    takes: pattern
    message: "{page} has {value} as a value of {property}, which does not match the pattern {pattern}"
    rule: ":- ?property(page, value), matches(value, pattern) = false"
    name: Expects pattern
    vocabulary: Expects_pattern(property, pattern)

  # The message names the limit as it was typed: with today's date in it, the warning would be saved again every day.
  - key: min
    takes: limit
    message: "{page} has {value} as a value of {property}, which is below the minimum: {limit}."
    rule: ":- ?property(page, value), before(value, limit(property, limit, today)) = true"
    name: Expects minimum
    vocabulary: Expects_minimum(property, limit)
  - key: max
    takes: limit
    message: "{page} has {value} as a value of {property}, which is above the maximum: {limit}."
    rule: ":- ?property(page, value), before(limit(property, limit, today), value) = true"
    name: Expects maximum
    vocabulary: Expects_maximum(property, limit)

  - key: at_most
    takes: compared
    message: "{page} has {property} {value}, which must not be above its {other}, {other_value}."
    rule: ":- ?property(page, value), ?other(page, other_value), before(other_value, value) = true"
  - key: at_least
    takes: compared
    message: "{page} has {property} {value}, which must not be below its {other}, {other_value}."
    rule: ":- ?property(page, value), ?other(page, other_value), before(value, other_value) = true"
  - key: less_than
    takes: compared
    message: "{page} has {property} {value}, which must be below its {other}, {other_value}."
    rule: |
      :- ?property(page, value), ?other(page, other_value), before(other_value, value) = true.
      :- ?property(page, value), ?other(page, value), other_value = value.
  - key: more_than
    takes: compared
    message: "{page} has {property} {value}, which must be above its {other}, {other_value}."
    rule: |
      :- ?property(page, value), ?other(page, other_value), before(value, other_value) = true.
      :- ?property(page, value), ?other(page, value), other_value = value.
  - key: equal_to
    takes: other
    message: "{page} has {property} {value}, which must be the same as its {other}, {other_value}."
    rule: |
      :- ?property(page, value), ?other(page, _), not ?other(page, value), other_value = list{y : ?other(page, y)}
  - key: different_from
    takes: other
    message: "{page} has {value} as a value of both {property} and {other}, which must differ."
    rule: ":- ?property(page, value), ?other(page, value)"

  - key: min_count
    takes: count
    about: if
    message: "{page} needs a value for {property} (at least {count})."
    rule: ":- not ?property(page, _), count > 0"
  - key: min_count
    takes: count
    message: "{property} needs at least {count} values, but {page} has {n}: {value}."
    rule: ":- ?property(page, _), n = count{y : ?property(page, y)}, n < count, value = list{y : ?property(page, y)}"
  - key: max_count
    takes: count
    message: "{property} takes at most {count}, but {page} has {n}: {value}."
    rule: ":- ?property(page, _), n = count{y : ?property(page, y)}, n > count, value = list{y : ?property(page, y)}"

  - key: value_exists
    takes: nothing
    on: pages
    message: "{page} has {value} as a value of {property}, but there is no such page. Create it, or correct the value."
    rule: ":- ?property(page, value), not @page(page(value))"
    name: Existing values
    vocabulary: Has_characteristic(property, "Existing values")
  - key: value_namespace
    takes: namespaces
    on: pages
    message: "{page} has {value} as a value of {property}, which takes pages only in these namespaces: {namespaces}."
    rule: ":- ?property(page, value), contains(numbers, namespace(value)) = false"
  - key: value_category
    takes: category
    on: pages
    message: "{page} has {value} as a value of {property}, but {value} is not in {category}."
    rule: ":- ?property(page, value), not ?category(value)"

  - key: requires
    takes: other
    message: "{page} has {property} {value}, so it needs a value for {other} too."
    rule: ":- ?property(page, _), not ?other(page, _), value = list{y : ?property(page, y)}"
    name: Requires property
    vocabulary: Requires_property(property, other)
  - key: conflicts_with
    takes: other
    message: "{page} has both {property} {value} and {other} {other_value}, which exclude each other."
    rule: |
      :- ?property(page, _), ?other(page, _),
         value = list{y : ?property(page, y)}, other_value = list{y : ?other(page, y)}
    name: Conflicts with property
    vocabulary: Conflicts_with_property(property, other)
  - key: value_requires
    takes: other
    on: pages
    message: "{page} has {value} as a value of {property}, so {value} needs a value for {other}."
    rule: ":- ?property(page, value), namespace(value) >= 0, not ?other(value, _)"
    name: Value requires property
    vocabulary: Value_requires_property(property, other)
  - key: value_conflicts_with
    takes: other
    on: pages
    message: "{page} has {value} as a value of {property}, so {value} must not have {other} {other_value}."
    rule: ":- ?property(page, value), ?other(value, _), other_value = list{y : ?other(value, y)}"
    name: Value conflicts with property
    vocabulary: Value_conflicts_with_property(property, other)

  - key: symmetric
    takes: nothing
    on: pages
    message: "{page} has {value} as a value of {property}, so {value} must have {page} as a value of {property} too."
    rule: ":- ?property(page, value), not ?property(value, page)"
  - key: inverse
    takes: other
    on: pages
    message: "{page} has {value} as a value of {property}, so {value} must have {page} as a value of {other}."
    rule: ":- ?property(page, value), namespace(value) >= 0, not ?other(value, page)"
    name: Expects inverse
    vocabulary: Expects_inverse(property, other)
