"""A small wiki, queries on it with the text that SMW prints, and templates that compute annotations from queries."""

TYPES = {"Note": "Text", "Size": "Number", "Born": "Date", "Alive": "Boolean", "Site": "URL", "Mail": "Email"}
TYPES |= {"Summary": "Text", "Children": "Number"}
PAGES = {f"Property:{name}": f"[[Has type::{kind}]]" for name, kind in TYPES.items()} | {
    "Property:Height": "[[Has type::Quantity]] [[Corresponds to::1 m]] [[Corresponds to::100 cm]]",
    "Property:Adopted": "[[Subproperty of::Father of]]",
    "Category:Man": "[[Category:Person]]",
    "Template:Row": "({{{1}}}/{{{2|}}}/{{{#|}}}/{{{#userparam|}}}/{{{#rowcount|}}}/{{{Size|}}})",
    "Ann": "[[Category:Person]] [[Size::3]] [[Born::1901]] [[Likes::Help:D'an]] [[Alive::no]]",
    "Annie": "#REDIRECT [[Ann]]",
    "Bob": "[[Category:Man]] [[Brother of::Carl]] [[Note::b]] [[Size::1234567.125]] [[Born::3 March 1901]] "
    "[[Alive::yes]] [[Site::http://a.org/x]] [[Height::150 cm]] [[Mail::a@b.org]] [[Likes::Annie]]",
    "Carl": "[[Category:Man]] [[Father of::Zed]] [[Father of::Annie]] [[Adopted::Kid]] [[Note::a]] [[Size::-2]] "
    "[[Born::2001-02-03 04:05]] {{#subobject:first job|Note=x|Size=4}}",
    "Help:Me": "[[Category:Odd]] [[Born::May 1801]]",
    "Sorted": "{{DEFAULTSORT:Aaa}} [[Category:Odd]]",
    "Plain": "Text.",
}

PRINTED = {
    "{{#show:Bob|?brother of}}": "[[:Carl|Carl]]",
    "{{#show:Ann|?Likes}} {{#show:Ann|?Likes#}}": "[[:Help:D&#x0027;an|D'an]] Help:D'an",
    "{{#show:Bob|?Likes|link=none}} {{#show:Annie|?Size}} {{#ask:[[Annie]]}}": "Ann 3 [[:Ann|Ann]]",
    "{{#show:Bob|?Brother of=Who}}": "[[:Property:Brother of|Who]]: [[:Carl|Carl]]",
    "{{#show:Bob|?Size}}/{{#show:Bob|?Size#}}/{{#show:Carl|?Size#-n}}": "1,234,567.125/1234567.125/-2",
    "{{#show:Bob|?Born}}/{{#show:Ann|?Born}}/{{#show:Help:Me|?Born}}": "3 March 1901/1901/May 1801",
    "{{#show:Carl|?Born}}/{{#show:Carl|?Born#ISO}}": "3 February 2001 04:05:00/2001-02-03T04:05:00",
    "{{#show:Ann|?Born#}}/{{#show:Bob|?Alive}}/{{#show:Ann|?Alive#}}": "1901-01-01/true/false",
    "{{#show:Bob|?Site}} {{#show:Bob|?Mail}}": "[http://a.org/x http://a.org/x] [mailto:a@b.org a@b.org]",
    "{{#show:Bob|?Site#}} {{#show:Bob|?Mail|link=none}}": "http://a.org/x a@b.org",
    "{{#show:Bob|?Height#}}/{{#show:Bob|?Height#-n}}": "1.5 m/1.5",
    "{{#show:Ann|?Note|default=a_b|intro=I_|outro=O}}": "I a_bO",
    "{{#show:Kid|?Note|default=none}}/{{#show:Zed|?Note}}/{{#show:Plain|?Note|default=d|intro=I}}": "none//Id",
    "{{#show:Zed|?Note|intro=I|default=a_b}}/{{#ask:[[Zed]]|?Note=|mainlabel=-|intro=I|default=a_b}}": "a b/Ia_b",
    "{{#show:Carl#first job|?Note}} {{#show:Carl|?Has subobject|link=none}}": "x Carl#first_job",
    "{{#show:Carl|?-Brother of|link=none}} {{#show:Bob|?Brother of.Note}}": "Bob a",
    "{{#ask:[[Category:Person]]}}": "[[:Ann|Ann]], [[:Bob|Bob]], [[:Carl|Carl]]",
    "{{#ask:[[Category:Person]]|link=none|sep=; |intro=I_|outro=_O|foo=bar}}": "I Ann;Bob;Carl O",
    "{{#ask:[[Category:Person]]|link=none|sep=|order=desc}}": "CarlBobAnn",
    "{{#ask:[[Category:Person]]|link=none|limit=1|offset=1|searchlabel=}}": "Bob",
    "{{#ask:[[Category:Person]]|limit=0|searchlabel=|default=d}}": "",
    "{{#ask:[[Category:Man]]|offset=5|default=a_b}}": "a b",
    "{{#ask:[[Category:Person]]|?Note|?Size=N|format=plainlist|link=subject|limit=2|searchlabel=}}": (
        "[[:Ann|Ann]] ([[:Property:Size|N]]: 3), "
        "[[:Bob|Bob]] ([[:Property:Note|Note]]: b, [[:Property:Size|N]]: 1,234,567.125)"
    ),
    "{{#ask:[[Carl]]|?note|?Size=|format=plainlist|headers=plain|link=none|mainlabel=Who|propsep=;}}": (
        "Who: Carl (Note: a;-2)"
    ),
    "{{#ask:[[Category:Person]]|?Note|mainlabel=-|headers=hide}}": ", b, a",
    "{{#ask:[[Category:Man]]|?#-=|mainlabel=-}}": "Bob, Carl",
    "{{#ask:[[Category:Person]]|format=count|intro=a_}} {{#ask:[[Category:None]]|format=count|default=d}}": "a 3 0",
    "{{#ask:[[Category:Odd]]|link=none}}": "Sorted, Help:Me",
    "{{#ask:[[Size::>3]]|link=none}}/{{#ask:[[Size::<<3]]|link=none}}": "Ann, Bob, Carl#first_job/Carl",
    "{{#ask:[[Size::4]]}}": '<span class="smw-subobject-entity">[[:Carl#first_job|Carl#first job]]</span>',
    "{{#ask:[[Born::<1 March 1901]]|link=none}}/{{#ask:[[Born::1 January 1901]]|link=none}}": "Ann, Help:Me/Ann",
    "{{#ask:[[Height::>>1 m]] [[Alive::true]]|link=none}}/{{#ask:[[Note::!b]]|link=none}}": "Bob/Carl, Carl#first_job",
    "{{#ask:[[Father of::Kid]]|link=none}}/{{#ask:[[Father of::Annie]]|link=none}}": "Carl/Carl",
    "{{#ask:[[-Father of::Carl]]|link=none}}/{{#ask:[[-Likes::+]]|link=none}}": "Ann, Kid, Zed/Ann, Help:D'an",
    "{{#ask:[[Brother of.Father of::Zed]]|link=none}}/{{#ask:[[Note::B]]|default=no}}": "Bob/no",
    "{{#ask:[[Likes::<q>[[Category:Person]] [[Size::3||5]]</q>]] OR [[Category:Odd||None]]|link=none}}": (
        "Sorted, Bob, Help:Me"
    ),
    "{{#ask:[[Category:Man]] [[!Bob]]|link=none}}/{{#ask:[[Category:Odd]] [[Help:+]]|link=none}}": "Carl/Help:Me",
    "{{#ask:[[Ann||Zed||Plain]]|link=none}}": "Ann, Plain, Zed",
    "{{#ask:[[Category:Person]]|sort=Note|link=none}}": "Carl, Bob",
    "{{#ask:[[Category:Person]]|sort=Size|order=desc|link=none|limit=2|searchlabel=}}": "Bob, Ann",
    "{{#ask:[[Category:Man]]|?Note|format=template|template=Row|link=none|userparam=u}}": (
        "[[SMW::off]](Bob/b/0/u/2/)(Carl/a/1/u/2/)[[SMW::on]]"
    ),
    "{{#ask:[[Ann||Carl]]|?Size|format=plainlist|template=Row|link=none|named args=yes|sep=,|intro=I}}": (
        "[[SMW::off]]I(Ann//0//2/3),(Carl//1//2/-2)[[SMW::on]]"
    ),
    "{{#ask:[[Category:Man]]|?Note=N|format=list|link=none|headers=plain|offset=1}}": (
        '<span class="smw-format list-format "><span class="smw-row"><span class="smw-field">'
        '<span class="smw-value">Carl</span></span> (<span class="smw-field"><span class="smw-field-label">N</span>: '
        '<span class="smw-value">a</span></span>)</span></span>'
    ),
}

GET_VALUE = "{{#ask:[[{{{1}}}]] |?{{{2}}}=\n|mainlabel=- |format=plainlist |link=none}}"
UNCLE = """{{#arraymap:
{{getValue|{{PAGENAME}}|brother of}}|,|Y|
{{#arraymap:{{getValue|Y|father of}}|,|Z|
[[uncle of::Z]] }} }}"""
TEMPLATES = {
    "Template:GetValue": GET_VALUE,
    "Template:Uncle": UNCLE,
    "Template:Has domain": "{{#if:{{getValue|:{{PAGENAME}}|{{{1}}} }}\n|[[Category:{{{2}}}]] }}",
    "Template:Line": "{{#set:Ancestor={{{1|}}},{{#show:{{{1|Root}}}|?Ancestor|link=none}}|+sep=,}}",
    "Template:Tag": "[[Hates::{{{1}}}]] [[Category:Tagged]]",
    "Template:Mark": "{{#set:Knows={{{1}}}}} [[Hates::{{{1}}}]] [[Category:Marked]]",
}
COMPUTED = {
    "Dan": (
        "[[Brother of::Carl]] [[Brother of::Plain]] {{Uncle}} {{Has domain|brother of|Sibling}}",
        "Brother of::Carl, Brother of::Plain, Uncle of::Ann, Uncle of::Zed, Category:Sibling",
    ),
    "Eve": ("{{Uncle}} {{Has domain|brother of|Sibling}}", ""),
    "Fay": ("{{#set:Nephew of={{#ask:[[Uncle of::Zed]]|link=none}}|+sep=,}}", "Nephew of::Dan"),
    "Gil": (
        "{{#vardefine:n|{{#ask:[[-Father of::Carl]]|format=count}}}} [[Children::{{#expr:{{#var:n}} * 2}}]]"
        "{{#ifeq:{{#show:Bob|?Alive}}|true|[[Category:Lucky]]|[[Category:Sad]]}}",
        "Children::6, Category:Lucky",
    ),
    "Hal": ("{{#ask:[[Note::a||b]]|template=Mark|link=none|import-annotation=true}}",
            "Knows::Bob, Knows::Carl, Hates::Bob, Hates::Carl, Category:Marked"),
    "Hugh": ("{{#ask:[[Note::a||b]]|template=Tag|link=none}}", "Category:Tagged"),
    "Ida": ("{{#ask:[[Note::z]]|default=[[Likes::Plain]]}} {{#ask:[[Note::a]]|intro=[[Hates::Plain]]}}",
            "Likes::Plain, Hates::Plain"),
    "Jon": ("[[Likes::{{#show:Bob|?Likes}}]] {{#set:Hates={{#show:Bob|?Likes}}}}", ""),
    "Kim": ("{{#if:{{#ask:[[Note::+]]|limit=1}}|[[Hates::Bob]]}} [[Summary::{{#show:Bob|?Born}}]]",
            "Hates::Bob, Summary::3 March 1901"),
    "Root": ("A page.", ""),
    "Branch": ("{{Line|Root}}", "Ancestor::Root"),
    "Twig": ("{{Line|Branch}}", "Ancestor::Root, Ancestor::Branch"),
    "Leaf": ("{{Line|Twig}}", "Ancestor::Root, Ancestor::Branch, Ancestor::Twig"),
}  # fmt: skip
"""Each page with its text and its facts."""
