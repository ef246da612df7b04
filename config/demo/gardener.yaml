wiki: wiki.xml
rules: [rules.yaml]
