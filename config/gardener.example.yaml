# Every key of gardener.yaml, with its default. Only `wiki` is needed. Paths are relative to this file.
# The login is not here: it comes from SMW_GARDENER_USER and SMW_GARDENER_PASSWORD in the environment.

wiki: https://wiki.example.org/w/api.php   # or a MediaWiki XML export, or a list of them
# output: gardened.xml        # for an export: where the gardened wiki goes
# state: .gardener            # a cache; by default under ~/.local/state/smw-gardener
# json: false
# quiet: false

# What is read
# semantic_namespaces: [Main, Help]   # for an export: where annotations count; by default in all content namespaces
# harmless_functions: [housechart]    # parser functions and tags that state nothing
# premises:                   # which pages the rules may draw on; by default all that visitors may read
#   except_namespaces: [User]
#   except_titles: ["Draft*"]
#   allow_restricted: [Help]  # counts although visitors may not read it

# What follows
# rules: []                   # .yaml, .skwrl and .kwrl files, and OWL ontologies
# entailment: weak            # strong also lifts categories that are used as values
# today: 2030-01-31           # by default the date in UTC
# opt_in: []                  # rules that apply only to pages that name them in {{Gardener apply}}
# vocabulary: {Inverse of: Umkehrung von}   # the wiki's own names for the vocabulary

# Rules on the wiki
# wiki_rules: trusted         # or all, or off
# trusted_groups: [sysop, bureaucrat, smwadministrator, smwcurator]
# trusted_users: []

# OWL, sKWRL and KWRL
# prefixes: {kiwiusr: User}
# terms: {"http://xmlns.com/foaf/0.1/Person": "Category:Person"}
# uri_base: https://wiki.example.org/id/
# spaces: {Engineering: {query: "[[Category:Design]]"}}

# What is written, and where
# write_to: block             # data_pages leaves people's pages unedited
# data_pages:
#   prefix: "Project:Gardener/Data/"
#   scope: {namespaces: [Main]}   # the pages outside it get blocks; by default there are none
# rewrite: false              # true also saves blocks that only have an old format, language or looks
# materialise: needed         # all also writes what SMW answers by itself
# show_reasons: true          # a collapsed list on each page of what was inferred, and why
# language: de                # of all that the bot writes there; by default the wiki's content language
# language_files: []          # further languages, such as [it.ftl]
# messages: {label-warning: Hinweis}   # your own words for some messages
# max_block_bytes: 200000     # and never more than a quarter of the wiki's limit for a page
# report_page: "Project:Gardener"
# scope:
#   namespaces: [Main, Help]
#   categories: [Equipment]
#   titles: ["Project:Tasks/*"]
#   except_namespaces: [User]
#   except_categories: [Archive]
#   except_titles: [Main Page]
#   rules: {transitive: "[[Category:Equipment]]"}   # where a rule applies

# Guards
# max_edits: 500              # a pass that would make more saves makes none
# max_reverts: 3              # a page where the bot was reverted this often is left alone
# edit_delay: 1               # seconds between saves
# stop_page: "User:Gardener/Stop"   # by default under the bot's own user page

# Running unattended; times are in seconds
# interval: 60                # of watch
# reconcile_every: 604800     # how often every page is read again; 0 for never
# max_lag: 86400              # status fails if no pass has succeeded for this long
# timeout: 60                 # of one request
# retries: 4

# Limits for runaway rules. By default the last three grow with the wiki, up to these values
# max_rounds: 1000
# max_computations: 5000000
# max_facts: 30000000
# max_matches: 200000000

# Limits for the search for stable models, by the command models and by ask --models
# max_instances: 1000000
# max_conflicts: 100000
