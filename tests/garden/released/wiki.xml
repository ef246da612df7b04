<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11" xml:lang="en">
  <siteinfo><sitename>Mills</sitename><base>https://example.org/wiki/Main_Page</base><case>first-letter</case><namespaces /></siteinfo>
  <page>
    <title>Property:Near</title>
    <revision><id>1</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Editor</username></contributor><text xml:space="preserve">[[Has characteristic::Symmetric]]</text></revision>
  </page>
  <page>
    <title>Property:Height</title>
    <revision><id>1</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Editor</username></contributor><text xml:space="preserve">[[Has type::Number]]</text></revision>
  </page>
  <page>
    <title>Mill</title>
    <revision><id>1</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Editor</username></contributor><text xml:space="preserve">[[Near::Pond]] [[Near::Nowhere]] [[Height::12]] {{#subobject:wheel|Height=4}} [[Category:Building]]</text></revision>
    <revision><id>3</id><timestamp>2026-12-20T07:48:49Z</timestamp><contributor><username>Gardener</username></contributor><comment>Inferred Category:Low (rule "low") (smw-gardener)</comment><origin>3</origin><model>wikitext</model><format>text/x-wiki</format><text xml:space="preserve">[[Near::Pond]] [[Near::Nowhere]] [[Height::12]] {{#subobject:wheel|Height=4}} [[Category:Building]]
&lt;noinclude&gt;&lt;!-- gardener:begin v1. A bot keeps this block; put your own text outside it. --&gt;&lt;div class="gardener-facts" style="display:none"&gt;
{{#subobject:wheel|@category=Low}}
&lt;/div&gt;
&lt;div class="gardener-reasons mw-collapsible mw-collapsed" style="clear:both;margin:1em 0;font-size:88%"&gt;&lt;span style="opacity:.75"&gt;Inferred by rules&lt;/span&gt;&lt;ul class="mw-collapsible-content"&gt;
&lt;li class="gardener-reason"&gt;Mill#wheel: [[:Category:Low]] (rule "low": Mill#wheel has Height: 4 and 4 is less than 5)&lt;/li&gt;
&lt;/ul&gt;&lt;/div&gt;&lt;!-- gardener:end --&gt;&lt;/noinclude&gt;</text><sha1>6yy3izjbf2axe3cr8j5zltxuhiva8ix</sha1></revision>
  </page>
  <page>
    <title>Pond</title>
    <revision><id>1</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Editor</username></contributor><text xml:space="preserve">Water.</text></revision>
    <revision><id>4</id><timestamp>2026-12-20T07:48:49Z</timestamp><contributor><username>Gardener</username></contributor><comment>Inferred Near: Barn, Mill (Near is symmetric) (smw-gardener)</comment><origin>4</origin><model>wikitext</model><format>text/x-wiki</format><text xml:space="preserve">Water.
&lt;noinclude&gt;&lt;!-- gardener:begin v1. A bot keeps this block; put your own text outside it. --&gt;&lt;div class="gardener-facts" style="display:none"&gt;
{{#set:Near=Barn}}
{{#set:Near=Mill}}
&lt;/div&gt;
&lt;div class="gardener-reasons mw-collapsible mw-collapsed" style="clear:both;margin:1em 0;font-size:88%"&gt;&lt;span style="opacity:.75"&gt;Inferred by rules&lt;/span&gt;&lt;ul class="mw-collapsible-content"&gt;
&lt;li class="gardener-reason"&gt;Near: [[:Barn]] (Near is symmetric: [[:Barn]] has Near: Pond)&lt;/li&gt;
&lt;li class="gardener-reason"&gt;Near: [[:Mill]] (Near is symmetric: [[:Mill]] has Near: Pond)&lt;/li&gt;
&lt;/ul&gt;&lt;/div&gt;&lt;!-- gardener:end --&gt;&lt;/noinclude&gt;</text><sha1>bcfhkrirzyt5vfrgkkfmihskz4hx9cn</sha1></revision>
  </page>
  <page>
    <title>Barn</title>
    <revision><id>1</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Editor</username></contributor><text xml:space="preserve">[[Near::Millpond]] [[Category:Building]]</text></revision>
    <revision><id>2</id><timestamp>2026-12-20T07:48:49Z</timestamp><contributor><username>Gardener</username></contributor><comment>Warned: Height is known (smw-gardener)</comment><origin>2</origin><model>wikitext</model><format>text/x-wiki</format><text xml:space="preserve">[[Near::Millpond]] [[Category:Building]]
&lt;noinclude&gt;&lt;!-- gardener:begin v1. A bot keeps this block; put your own text outside it. --&gt;&lt;div class="gardener-facts" style="display:none"&gt;
{{#set:Gardener violation=Height is known}}
&lt;!--last--&gt;[[Category:Pages with constraint violations]]
&lt;/div&gt;
&lt;div class="gardener-warning" title="Height is known" style="clear:both;margin:.5em 0;padding:.4em .8em;border:1px solid #edab00;border-left-width:6px"&gt;&lt;b&gt;Warning:&lt;/b&gt; [[:Barn]] is in Category:Building, so it must have a value for Height.&lt;/div&gt;&lt;!-- gardener:end --&gt;&lt;/noinclude&gt;</text><sha1>g9rj0nz1fo6wdog0bn32vqkoqs275pr</sha1></revision>
  </page>
  <page>
    <title>Millpond</title>
    <revision><id>1</id><timestamp>2020-01-01T00:00:00Z</timestamp><contributor><username>Editor</username></contributor><text xml:space="preserve">#REDIRECT [[Pond]]</text></revision>
  </page>
</mediawiki>
