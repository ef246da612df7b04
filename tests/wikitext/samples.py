"""Text that the reader must take exactly as a real SMW does."""

PROPERTIES = {
    "Num": "[[Has type::Number]]",
    "Txt": "[[has type::String]]",
    "When": "[[Has type::Date]]",
    "Flag": "[[Has type::Boolean]]",
    "Link": "[[Has type::URL]]",
    "Mail": "[[Has type::Email]]",
    "Phone": "[[Has type::Telephone number]]",
    "Heat": "[[Has type::Temperature]]",
    "Motto": "[[Has type::Monolingual text]]",
    "Key": "[[Has type::Keyword]]",
    "Eid": "[[Has type::External identifier]] [[External formatter URI::https://example.org/$1]]",
    "Area": "[[Has type::Quantity]] [[Corresponds to::1 km², sqkm]] [[Corresponds to::100 ha, hectares]]",
    "Price": "[[Has type::Quantity]] [[Corresponds to::€ 1]] [[Corresponds to::3 thirds]]",
    "Study": "[[Has type::Record]] [[Has fields::School;Num;Txt]]",
    "Cited": "[[Has type::Reference]] [[Has fields::Num;When]]",
    "Colour": "[[Has type::Text]] [[Allows value::red]] [[Allows value::green]]",
    "Sex": "[[Allows value::Male]] [[Allows value::Female]]",
    "Score": "[[Has type::Number]] [[Allows value::1...10]] [[Allows value::50]]",
    "Age": "[[Has type::Number]] [[Allows value::>0]] [[Allows value::<150]]",
    "Twice": "[[Has type::Text]] [[Has type::Number]]",
    "Twice too": "[[Has type::Number]] [[Has type::Text]]",
    "Foaf:age": "[[Imported from::foaf:age]]",
    "Code name": "[[Has type::Text]] [[Allows pattern::^[A-Z]+$]]",
    "Postcode": "[[Has type::Text]] {{#set:Allows pattern=Postcode}}",
    "Fruit": "[[Has type::Text]] [[Allows value list::Fruit]]",
}
OTHER_PAGES = {
    "MediaWiki:Smw import foaf": "http://xmlns.com/foaf/0.1/|[http://xmlns.com/foaf/0.1/ FOAF]\n age|Type:Number",
    "MediaWiki:Smw allows pattern": "Patterns\n Postcode|^[0-9]{5}$",
    "MediaWiki:Smw allows list Fruit": "* apple\n* pear",
    "Template:Box": "<noinclude>[[Category:Docs]]</noinclude><includeonly>[[Near::{{{near|Nowhere}}}]]"
    "{{#if:{{{n|}}}|{{#set:Num={{{n}}}}}|[[Category:Unnumbered]]}}</includeonly>",
    "Template:Only": "[[Near::Outside]]<onlyinclude>[[Near::{{{1}}}]]</onlyinclude> [[Category:Outside]]",
    "Template:Alias": "#REDIRECT [[Template:Box]]",
    "Template:Echo": "{{{1}}}",
    "Template:Drop": "nothing",
    "Template:Loop": "[[Near::Looped]]{{Loop}}",
    "Template:Declared": "{{#declare:Near=near|Num=n|Txt}}",
    "Template:Kind": "{{#switch:{{{1}}}|a|b=[[Category:Early]]|1=[[Category:One]]|#default=[[Category:Other]]}}",
    "Template:Noted": "<ref>[[Near::{{{1|None}}}]]</ref><poem>[[Far::{{{1}}}]]</poem>{{#tag:ref|[[Txt::{{{1}}}]]}}",
    "Asked": "[[Category:Asked]]",
    "Shared": "<includeonly>[[Near::Shared place]]</includeonly>",
}

# Values are parted by " ¦ ".
VALUES = {
    "en": {
        "Num": "1 ¦ -4.5 ¦ +3 ¦ 1,234.5 ¦ 1,23 ¦ 1 000 ¦ .5 ¦ 5. ¦ 1e3 ¦ 1.5E-7 ¦ 12 cats ¦ x ¦ 0 ¦ -0 ¦ 007 ¦ 1e400 ¦ "
        "0.12345678901234567 ¦ 12345678901234 ¦ 123456789012345678 ¦ 1e22 ¦ 1&nbsp;000 ¦ −5 ¦ 1.2.3 ¦ 1234,567 ¦ ５",
        "When": "2020 ¦ 1901-03 ¦ 2020-01-31 ¦ March 1901 ¦ 3 March 1901 ¦ March 3rd, 1901 ¦ Mar 3 1901 ¦ 3/4/2020 ¦ "
        "13/4/2020 ¦ 2020/4/3 ¦ 3.4.2020 ¦ 2020-01-31T10:20:30 ¦ 2020-01-31T10:20:30Z ¦ 2020-01-31 10:20 ¦ "
        "2020-01-31T23:30:00-02:00 ¦ 2020-01-01T00:30:00+01:00 ¦ 2020-01-31T10:20:30+0530 ¦ 1 Jan 2020 1:05 pm ¦ "
        "1 Jan 2020 12:05 am ¦ 1 Jan 2020 13:05 pm ¦ 1 Jan 2020 10:00 EST ¦ 1 Jan 2020 10:00 CEST ¦ 44 BC ¦ "
        "15 March 44 BC ¦ -300 ¦ 800 ¦ 800 AD ¦ 1492-10-12 ¦ 1582-10-04 ¦ 1582-10-15 ¦ 1582-10-10 ¦ 1582 ¦ "
        "1492-10-12 GR ¦ 1700-02-29 JL ¦ 1700-02-29 ¦ 1500-02-29 ¦ 2021-02-29 ¦ 2020-02-29 ¦ 2020-04-31 ¦ 2020-13-01 ¦ "
        "0 ¦ soon ¦ march 1901 ¦ 5 March 12 ¦ March 12 ¦ 12 ¦ 20000 BC ¦ 2451545.5 ¦ 1577836800 ¦ 20200131 ¦ "
        "2020-01-31T10:20:30.5 ¦ 2020-01-31T00:00:00 ¦ 2020-01-31 24:00 ¦ 11 February 1731 OS ¦ about 1900 ¦ "
        "1900s ¦ Monday, 3 March 1902 ¦ 2020- ¦ 1990-1995 ¦ 1 Jan 2020 10:00 America/New_York ¦ 2020年1月31日 ¦ "
        "1/1901/3 ¦ Sept 3, 2020 ¦ 2020-03 10:00 ¦ 10:00 ¦ 0800-12-25 ¦ 2020-01-00 ¦ 1 Jan 2020 EST "
        "¦ 1 Jan 2020 3 pm ¦ "
        "2020-01-31T10:20:30.123+02:00 ¦ 1 Jan 2020 10:00 foo ¦ 123456 ¦ 1 Jan 2020 10:00:07 PST ¦ 3 March 1901? ¦ "
        "20200131102030 ¦ JD 2451545.5 ¦ 51544 MJD ¦ MARCH 1901 ¦ 1900 or 1901 ¦ c. 1900 ¦ 3 of "
        "March 1901 ¦ 10:00 3 May 2020",
        "Flag": "true ¦ Yes ¦ y ¦ T ¦ 1 ¦ 0 ¦ FALSE ¦ no ¦ maybe ¦ 2",
        "Link": "https://example.org/ ¦ example.org ¦ http://example.org/a b?c=d+e&f#g ¦ "
        "http://example.org/a%20b%2Fc ¦ "
        "http://example.org/ü(1) ¦ mailto:a@example.org ¦ urn:isbn:1 ¦ foo:bar ¦ http:///x ¦ "
        "file:///x ¦ HTTP://X.org ¦ "
        "ftp://example.org/a_b ¦ http://example.org/100% ¦ sftp://example.org/a ¦ "
        "https://example.org/a? ¦ https://example.org/b# ¦ https://example.org/?#x ¦ https://example.org/c?0#0",
        "Mail": "a@example.org ¦ mailto:b@example.org ¦ a+b@example.org ¦ nobody ¦ a b@example.org",
        "Phone": "+1-201-555-0123 ¦ +49 30 123456 ¦ 0049 30 123456 ¦ 555-0123 ¦ +1 ¦ +1 (201) 555",
        "Heat": "300 ¦ 20 °C ¦ -40°F ¦ 500 °R ¦ 20 C",
        "Motto": "Hello@en ¦ a@b@de ¦ Hallo @de ¦ Hi@EN-gb ¦ Plain ¦ a &amp; b@en ¦ Hi@zh-hans",
        "Key": "Some Wörd",
        "Eid": "A 12/3",
        "Area": "1577.3 km² ¦ 5 sqkm ¦ 250 ha ¦ 7 ¦ 3 miles ¦ 2 km<sup>2</sup> ¦ 1,000hectares",
        "Price": "€ 5 ¦ 5 € ¦ 1 thirds",
        "Study": r"RPI;2008;x ¦ RPI ; 2008 ¦ RPI ¦ ;2008 ¦ ?;?;x ¦ RPI;soon ¦ "
        r"RPI;soon;x ¦ RPI;1;a\;b ¦ RPI;1;a;b ¦ ; ¦ "
        r"A;1;&amp\;lt\; ¦ A;1;&amp;lt; ¦ A;1;#a#b ¦ A;1;"
        "\u00a0a",
        "Cited": "5;2020 ¦ 5 ¦ x;2020 ¦ ;2020",
        "Colour": "red ¦ Red ¦ blue",
        "Sex": "male ¦ Other",
        "Score": "1 ¦ 10 ¦ 5.5 ¦ 11 ¦ 50",
        "Age": "0 ¦ 1 ¦ 149 ¦ 150",
        "Twice": "5",
        "Twice too": "5",
        "Foaf:age": "5",
        "Postcode": "12345 ¦ 1234",
        "Fruit": "apple ¦ stone",
        "Near": "new_york ¦ category:wiki ¦ :Category:Wiki ¦ A#b c ¦ #own ¦ A{b ¦ A &amp; B ¦ Help : x ¦ A%20B ¦ a  b",
        "Txt": "plain ¦ a  b ¦ a &amp; b ¦ a&#39;b &#123; &lt; &quot; &nbsp; ¦ ''it'' ¦ <b>x</b> ¦ "
        "a=b ¦ a_b ¦ &amp;amp; &#60; &#x27; &apos; ¦ a\u00a0",
        "Date": "2020",
        "Email": "a@example.org",
        "Integer": "5",
        "URI": "https://example.org/",
    },
    "de": {
        "Num": "1234,5 ¦ 1234.5 ¦ 1.234 ¦ 1.234,5 ¦ ,5 ¦ 1,5e-12",
        "When": "3.4.2020 ¦ 3. März 1901 ¦ 3 March 1901 ¦ Okt 2020 ¦ 2020-01-02 ¦ 4/13/2020 ¦ 5 "
        "March 12 ¦ 15 März 44 BC",
        "Flag": "wahr ¦ Ja ¦ nein ¦ true ¦ false ¦ yes ¦ 1",
        "Area": "1.577,3 km² ¦ 2,5 ha",
        "Datum": "2020",
    },
    "fr": {
        "Num": "1234,5 ¦ 1 234,5 ¦ 1234.5 ¦ 1.234",
        "When": "3 août 1901 ¦ 3/4/2020 ¦ 2020-01-02",
        "Flag": "oui ¦ faux ¦ true",
    },
}

TEXTS = [
    "[[near::a]] [[Near::B|label]] [[Near:=C]] [[ Near :: D ]] [[Near::E| ]] [[Near::]] [[Near::@@@]]",
    "[[Txt::a::b]] [[Near:=Far:=C]] [[Txt::=x]] [[Txt::a:=b]] [[Txt:::c]]",
    "[[Near::A|x::y]] [[Somewhere|Near::B]] [[:Near::C]] [[[Near::D]]] [[Txt::a [b] c]] [[Txt::a [[b]] c]]",
    "[[File:X.png|thumb|In [[Near::A]] town]] [[File:X.png|[[B]] and [[Near::C]]]]",
    "[[SMW::off]] [[Near::A]] [[Category:Still]] {{#set:Near=Set}} [[SMW::on]] [[Near::B]]",
    "[[Category:a b|key]] [[category : C_d]] [[:Category:Linked]] [[Category:]] [[Category:E#f]] [[Category:A{b]]",
    "[[Category::A]] {{#set:Category=B}} [[Category:C::D]]",
    "[[-Near::A]] [[A.b::C]] [[A?::B]] [[A (b)::C]] [[A/b::C]] [[A, b::C]] [[A'b::C]] [[A:b::C]] [[_x::C]] [[A&b::C]]",
    "[[Property:Near::A]] [[Near_by::A]] [[Help:Near::A]] [[A-b::C]] [[A+b::C]] [[A%::C]] [[A=b::C]]",
    "[[Has type::Text]] [[Subproperty of::Near]] [[Subcategory of::A]] [[Modification date::2020]] [[Allows value::a]]",
    "[[Equivalent URI::https://example.org/a]] [[Has subobject::A]] [[Display title of::A]] [[Has query::A]]",
    "<nowiki>[[Near::A]]</nowiki> <pre>[[Near::B]]</pre> <!-- [[Near::C]] --> "
    "<code>[[Near::D]]</code> [[Ne<!---->ar::E]]",
    "[<nowiki/>[Near::A]] <nowiki>[[Near::B]] <!-- [[Near::C]]",
    "<noinclude>[[Near::A]]</noinclude><includeonly>[[Near::B]]</includeonly><onlyinclude>[[Near::C]]</onlyinclude>",
    "{{#set:Near=A|Near=B|C|Num=1;2|+sep=;|Txt=a,b|+sep}} {{#set:\n Far = D \n| Txt = \n|Txt=x=y}} {{#SET:Far=E}}",
    "{{#set:Txt=a{{!}}b|Txt=[[Near::In]]|Near=[[Linked]]|Far=[[Target|label]]}} {{#set:Key=a|b|+pipe}}",
    "{{#set:Txt=~<!---->~ {<!---->{x}<!---->} [<!---->[ <<!---->!--}} {{#set:|Near=A}} {{#set:Txt={a} b}}",
    '{{#set:@json={"Near":["A","B"],"Txt":"c"} }} {{#set:Far=A|template=Drop}}',
    "{{#subobject:one two|Near=A|Num=1,2|+sep=,|@category=Part}} {{#subobject:one two|Near=B}} [[Far::#one two]]",
    "{{#subobject:|Near=A|num=2}} {{#subobject:-|Near=B/c|Near=Ä}} {{#subobject:Near=C}} {{#subobject:empty}}",
    "{{#subobject:a.b|Near=A}} {{#subobject:bad|Num=x}} {{#subobject:s|@sortkey=k}} {{#subobject:l|@linkWith=Far}}",
    "{{#subobject:a_b|@category=A;B|+sep=;|Study=RPI;1}} {{#subobject:_x|Near=A}} "
    "{{#subobject:c|@category=Category:C}}",
    "{{Box|near=[[A]]|n=4}} {{box}} {{Template:Alias| near = B }} {{Only|C}} {{:Shared}} {{Loop}}",
    "{{Echo|[[Near::A|label]]}} {{Echo|1=[[Txt::a=b]]}} {{Drop|[[Near::B]] {{#set:Near=C}}}} {{Echo|{{#set:Near=D}}}}",
    "{{Declared|near=[[A]] and [[B]]|n=3|Txt=c}} {{#declare:Near=near}}",
    "{{Kind|a}} {{Kind|01}} {{Kind|z}} [[Txt::{{#switch:x|a=1|last}}]] [[Key::{{#switch:x|#default|a=one|b=two}}]]",
    "[[Near::{{#ifeq:1.0|1|Same|Other}}]] [[Far::{{#ifexpr:2>3|Yes|No}}]] [[Txt::{{#ifexist:Shared|is|is not}}]]",
    "{{#set:Num={{#expr:2+3*4^2}}|{{#expr:-2^2}}|{{#expr:1/3}}|{{#expr:2.5 round 0}}|{{#expr:-7 mod "
    "3}}|{{#expr:1e20}}}}",
    "[[Txt::{{lc:AB}} {{uc:ab}} {{ucfirst:ab}} {{lcfirst:AB}} {{ns:14}} {{urlencode:a b&c}} {{PAGENAME:Help:x}}]]",
    "[[Txt::{{PAGENAME}} {{FULLPAGENAME}} {{NAMESPACE}}.]] [[Far::{{{1}}}]] [[Near::{{{1|Default|more}}}]]",
    "{{#ask:[[Near::A]] [[Category:Asked]]|?Near}} {{#show:A|?Near}} {{#ask:[[Near::<q>[[Far::B]]</q>]]}} [[Far::C]]",
    "{|\n| [[Near::A]] || [[Near::B|b]]\n|}\n== [[Near::C]] ==\n[[Txt::two\nlines]] [[Near::D]",
    "{{Missing|[[Near::A]]}} {{#if:x|[[Near::B]]|{{#set:Near=C}}}} {{#if:|{{#set:Near=D}}}} {{#if:x|a=[[Near::E]]}}",
    "A<ref name=a>[[Near::A]] {{#set:Near=B}} [[Category:C]]</ref> {{Drop|<ref>[[Near::D]]</ref>}} <references/>",
    "{{Echo|[[Near::A]]<ref name=a>x|[[Near::B]]</ref>}} {{Noted|C}} {{#tag:nowiki|[[Near::D]]}}",
    "<gallery>\nFile:X.png|[[Near::A]]\n</gallery> <ref name=b/><references><ref name=b>[[Near::B]]</ref></references>",
    "[[Num::12<ref>a</ref>]] {{#set:Num=5<nowiki/>|When=2020<ref>c</ref>}}",
    "{{#if:x|{{{1}} [[Near::A]] |{{Only|{{{2|B}}}}} }} {{#set:Txt=</includeonly>}} " + "{{" * 50 + " {{Only|C}}",
    "{{Box|near=[[A}} [[Near::B]] {{Only|C}}",
    "{{Echo|[[A}} b]] [[Near::B]]}} {{Echo|\n== H ==\n[[Near::C]]}} {{#set:Txt=a\n <!-- c --> \nb}}",
    "{{{{Echo|Only}}|A}} {{{{{x|Only}}}|B}} {{{Only|C}} {{Only|D}}} {{ {{Only|E}} {{|{{Only|F}}}}",
    "{{Only|" * 30 + "Deep" + "}}" * 30 + "{{Echo|" * 30 + "[[Far::Deep]]" + "}}" * 30,
    "{{#set:Txt={{#len:äb}},{{#pos:abcb|b|2}},{{#pos:a|x}},{{#rpos:abcb|b}},{{#rpos:a|x}},{{#count:a b c}}"
    "|{{#sub:abcdef|1|2}},{{#sub:abcdef|-2}},{{#sub:abcdef|1|-2}},{{#sub:abc|5}},{{#sub:abcdef|-3|2}}"
    "|{{#replace:a b c||_}},{{#replace:aaa|a|b|2}},{{#replace:a-b|-|<nowiki> </nowiki>}},{{#urldecode:a+%C3%A4}}"
    "|{{#explode:a/b/c|/|1}},{{#explode:a/b/c|/|-1}},{{#explode:a b||5}},{{#explode:a/b/c|/|1|2}}"
    "|{{#titleparts:help:a/b/c|2}},{{#titleparts:a/b/c|1|2}},{{#titleparts:a/b/c|-1}},{{#titleparts:a/b/c||-1}}"
    "|{{padleft:7|3}},{{padright:a|4|xy}},{{padleft:|2|abc}},{{urlencode:a b/ä~|WIKI}},{{urlencode:a b/~|PATH}}"
    "|{{formatnum:1234567.25}},{{formatnum:-12}},{{formatnum:1,234.5|R}},{{PAGENAMEE:a b&ä}}}}",
    "{{#set:Txt={{#time:Y-m-d j.n.y H:i:s|2020-03-04T05:06:07Z}}}}"
    '{{#set:Txt={{#time:l D F M N w W U "at" \\Y|4 March 1520}}|{{#time:Y|1999}}|{{#time:d|March 4, 2020}}}}',
    "{{#set_recurring_event:Is event of|property=When|Near=A|start=January 4, 2010|end=2010-02-01|unit=week"
    "|exclude=January 18, 2010|include=March 16, 2010;March 23, 2010}}",
    "{{#set_recurring_event:Far|property=When|start=31 January 2010 7:30 pm|unit=month|period=1|limit=3}}"
    "{{#set_recurring_event:|property=When|start=2011-02-22|unit=month|week number=-1|limit=2}}"
    "{{#set_recurring_event:|property=When|start=2012-02-29|unit=year|limit=4}} {{#set_recurring_event:|start=2020}}",
    "{{#ask:[[Category:Asked]]|format=template|template=Echo}} {{#set:Near=A|template=Echo}}",
    "{{#ask:[[Category:Asked]]|format=embedded}} {{DEFAULTSORT:x}} {{#time:Y}} {{CURRENTYEAR}} {{fullurl:A}}",
]

GERMAN_TEXTS = [
    "[[Kategorie:Mühle]] [[Category:Bau]] [[Near::Kategorie:Bau]] [[Near::Attribut:Num]] [[Near::hilfe:x]]",
    "{{#setze:Num=1.234,5|Txt={{SEITENNAME}} {{klein:AB}} {{formatnum:1234.5}} "
    "{{formatnum:1.234,5|R}}}} {{Vorlage:Only|A}}",
    "{{#unterobjekt:a|Near={{#wechsle:x|a=A|#standard=B|c=C}}|Zahl=2,5|Höhe=3 m}} {{#frage:[[Near::B]]}}",
    "{{#setze_wiederholung:Far|property=When|start=4. März 2010|unit=day|limit=2}} [[Paar::A;1,5]] [[Farbe::blau]]",
]
GERMAN_PAGES = {
    "Property:Höhe": "[[Datentyp::Maß]] [[Entspricht::1 km]] [[Entspricht::1.000 m]]",
    "Property:Paar": "[[Hat Datentyp::Verbund]] [[Hat Komponenten::Near;Num]]",
    "Property:Farbe": "[[Datentyp::Text]] [[Erlaubt Wert::rot]]",
}
