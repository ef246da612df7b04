<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11" xml:lang="en">
  <siteinfo>
    <sitename>Ferry maintenance</sitename>
    <dbname>ferry</dbname>
    <base>https://wiki.example.org/wiki/Main_Page</base>
    <case>first-letter</case>
    <namespaces>
      <namespace key="0" case="first-letter"></namespace>
      <namespace key="1" case="first-letter">Talk</namespace>
      <namespace key="2" case="first-letter">User</namespace>
      <namespace key="4" case="first-letter">Project</namespace>
      <namespace key="6" case="first-letter">File</namespace>
      <namespace key="8" case="first-letter">MediaWiki</namespace>
      <namespace key="10" case="first-letter">Template</namespace>
      <namespace key="12" case="first-letter">Help</namespace>
      <namespace key="14" case="first-letter">Category</namespace>
      <namespace key="102" case="first-letter">Property</namespace>
      <namespace key="108" case="first-letter">Concept</namespace>
    </namespaces>
  </siteinfo>
  <page>
    <title>Main Page</title><ns>0</ns><id>1</id>
    <revision>
      <id>1</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">The maintenance wiki of the ferry [[Aurora]]: its equipment, crews and open tasks.</text>
    </revision>
  </page>
  <page>
    <title>Template:Equipment</title><ns>10</ns><id>2</id>
    <revision>
      <id>2</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">&lt;includeonly&gt;{{#if:{{{part of|}}}|
* Part of: [[Part of::{{{part of}}}]]}}{{#if:{{{serial|}}}|
* Serial number: [[Serial number::{{{serial}}}]]}}{{#if:{{{weight|}}}|
* Weight: [[Weight::{{{weight}}}]]}}{{#if:{{{crew|}}}|
* Maintained by: [[Maintained by::{{{crew}}}]]}}{{#if:{{{connected to|}}}|
* Connected to: [[Connected to::{{{connected to}}}]]}}
[[Category:{{{kind|Equipment}}}]]&lt;/includeonly&gt;</text>
    </revision>
  </page>
  <page>
    <title>Template:Task</title><ns>10</ns><id>3</id>
    <revision>
      <id>3</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">&lt;includeonly&gt;{{#if:{{{concerns|}}}|
* Concerns: [[Concerns::{{{concerns}}}]]}}{{#if:{{{owner|}}}|
* Owner: [[Owner::{{{owner}}}]]}}{{#if:{{{due|}}}|
* Due: [[Due::{{{due}}}]]}}{{#if:{{{status|}}}|
* Status: [[Status::{{{status}}}]]}}
[[Category:Task]]&lt;/includeonly&gt;</text>
    </revision>
  </page>
  <page>
    <title>Property:Part of</title><ns>102</ns><id>4</id>
    <revision>
      <id>4</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">What this is built into. [[Has type::Page]] [[Has characteristic::Transitive]]</text>
    </revision>
  </page>
  <page>
    <title>Property:Connected to</title><ns>102</ns><id>5</id>
    <revision>
      <id>5</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">A pipe or cable runs between the two. [[Has type::Page]] [[Has characteristic::Symmetric]]</text>
    </revision>
  </page>
  <page>
    <title>Property:Maintained by</title><ns>102</ns><id>6</id>
    <revision>
      <id>6</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">[[Has type::Page]] [[Inverse of::Property:Maintains]] [[Has range::Category:Crew]]</text>
    </revision>
  </page>
  <page>
    <title>Property:Maintains</title><ns>102</ns><id>7</id>
    <revision>
      <id>7</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">[[Has type::Page]]</text>
    </revision>
  </page>
  <page>
    <title>Property:Serial number</title><ns>102</ns><id>8</id>
    <revision>
      <id>8</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">No two things share one. [[Has type::Text]] [[Has characteristic::Inverse functional]]</text>
    </revision>
  </page>
  <page>
    <title>Property:Weight</title><ns>102</ns><id>9</id>
    <revision>
      <id>9</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">[[Has type::Quantity]] [[Corresponds to::1 kg]] [[Corresponds to::0.001 t]]</text>
    </revision>
  </page>
  <page>
    <title>Property:Concerns</title><ns>102</ns><id>10</id>
    <revision>
      <id>10</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">[[Has type::Page]] [[Expects value in::Category:Equipment]]</text>
    </revision>
  </page>
  <page>
    <title>Property:Owner</title><ns>102</ns><id>11</id>
    <revision>
      <id>11</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">[[Has type::Page]] [[Has characteristic::Functional]]</text>
    </revision>
  </page>
  <page>
    <title>Property:Due</title><ns>102</ns><id>12</id>
    <revision>
      <id>12</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">[[Has type::Date]]</text>
    </revision>
  </page>
  <page>
    <title>Property:Status</title><ns>102</ns><id>13</id>
    <revision>
      <id>13</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">[[Has type::Text]] [[Allows value::open]] [[Allows value::done]]</text>
    </revision>
  </page>
  <page>
    <title>Property:Open tasks</title><ns>102</ns><id>14</id>
    <revision>
      <id>14</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">Counted by the bot. [[Has type::Number]]</text>
    </revision>
  </page>
  <page>
    <title>Category:Equipment</title><ns>14</ns><id>15</id>
    <revision>
      <id>15</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">Anything on board that needs care.</text>
    </revision>
  </page>
  <page>
    <title>Category:Pump</title><ns>14</ns><id>16</id>
    <revision>
      <id>16</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">[[Category:Equipment]] [[Requires property::Property:Serial number]]</text>
    </revision>
  </page>
  <page>
    <title>Category:Engine</title><ns>14</ns><id>17</id>
    <revision>
      <id>17</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">[[Category:Equipment]]</text>
    </revision>
  </page>
  <page>
    <title>Category:Vessel</title><ns>14</ns><id>18</id>
    <revision>
      <id>18</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">[[Category:Equipment]]</text>
    </revision>
  </page>
  <page>
    <title>Category:Task</title><ns>14</ns><id>19</id>
    <revision>
      <id>19</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">Work to be done.</text>
    </revision>
  </page>
  <page>
    <title>Category:Crew</title><ns>14</ns><id>20</id>
    <revision>
      <id>20</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">The teams on board.</text>
    </revision>
  </page>
  <page>
    <title>Aurora</title><ns>0</ns><id>21</id>
    <revision>
      <id>21</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">{{Equipment
|kind=Vessel
}}
A car ferry.</text>
    </revision>
  </page>
  <page>
    <title>Main engine</title><ns>0</ns><id>22</id>
    <revision>
      <id>22</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">{{Equipment
|kind=Engine
|part of=Aurora
|serial=ME-1042
|weight=14.5 t
|crew=Engine room crew
}}
A six-cylinder diesel.</text>
    </revision>
  </page>
  <page>
    <title>Cooling circuit</title><ns>0</ns><id>23</id>
    <revision>
      <id>23</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">{{Equipment
|part of=Main engine
|connected to=Sea chest
}}
It carries the engine's heat to the sea.</text>
    </revision>
  </page>
  <page>
    <title>Cooling pump</title><ns>0</ns><id>24</id>
    <revision>
      <id>24</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">{{Equipment
|kind=Pump
|part of=Cooling circuit
|serial=P-7731
|weight=85 kg
|crew=Engine room crew
}}
It drives the cooling water.</text>
    </revision>
  </page>
  <page>
    <title>Impeller</title><ns>0</ns><id>25</id>
    <revision>
      <id>25</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">{{Equipment
|part of=Water pump
|weight=2.4 kg
}}
It wears quickly in shallow water.</text>
    </revision>
  </page>
  <page>
    <title>Water pump</title><ns>0</ns><id>26</id><redirect title="Cooling pump" />
    <revision>
      <id>26</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">#REDIRECT [[Cooling pump]]</text>
    </revision>
  </page>
  <page>
    <title>Bilge pump</title><ns>0</ns><id>27</id>
    <revision>
      <id>27</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">{{Equipment
|kind=Pump
|part of=Aurora
|serial=P-7731
|crew=Deck crew
}}
It keeps the hull dry.</text>
    </revision>
  </page>
  <page>
    <title>Fire pump</title><ns>0</ns><id>28</id>
    <revision>
      <id>28</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">{{Equipment
|kind=Pump
|part of=Aurora
|connected to=Sea chest
|crew=Shipyard
}}
It feeds the hydrants.</text>
    </revision>
  </page>
  <page>
    <title>Sea chest</title><ns>0</ns><id>29</id>
    <revision>
      <id>29</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">{{Equipment
|part of=Aurora
}}
Where sea water comes in.</text>
    </revision>
  </page>
  <page>
    <title>Engine room crew</title><ns>0</ns><id>30</id>
    <revision>
      <id>30</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">They look after everything below the car deck.</text>
    </revision>
  </page>
  <page>
    <title>Deck crew</title><ns>0</ns><id>31</id>
    <revision>
      <id>31</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">They look after everything else. [[Category:Crew]]</text>
    </revision>
  </page>
  <page>
    <title>Replace the impeller</title><ns>0</ns><id>32</id>
    <revision>
      <id>32</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">{{Task
|concerns=Impeller
|owner=Engine room crew
|due=1 March 2024
|status=open
}}
The pump has grown loud.</text>
    </revision>
  </page>
  <page>
    <title>Clean the sea chest</title><ns>0</ns><id>33</id>
    <revision>
      <id>33</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">{{Task
|concerns=Sea chest
|status=open
}}
Mussels again.</text>
    </revision>
  </page>
  <page>
    <title>Test the fire pump</title><ns>0</ns><id>34</id>
    <revision>
      <id>34</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
      <text xml:space="preserve">{{Task
|concerns=Fire pump
|owner=Deck crew
|due=10 January 2024
|status=done
}}
Passed.</text>
    </revision>
  </page>
</mediawiki>
