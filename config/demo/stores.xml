<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11" xml:lang="en">
  <siteinfo>
    <sitename>Ferry stores</sitename>
    <dbname>stores</dbname>
    <base>https://stores.example.org/wiki/Main_Page</base>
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
  <page><title>Template:Spare part</title><ns>10</ns><id>1</id><revision><id>1</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">&lt;includeonly&gt;{{#if:{{{number|}}}|
* Part number: [[Part number::{{{number}}}]]}}
* Material: [[Material::{{{material}}}]]
* Price: [[Price::{{{price}}}]]
* Shelf: [[Shelf::{{{shelf}}}]]{{#if:{{{store|}}}|
* Store: [[Store::{{{store}}}]]}}
* Supplier: [[Supplier::{{{supplier}}}]]
[[Category:Spare part]]&lt;/includeonly&gt;</text></revision></page>
  <page><title>Property:Part number</title><ns>102</ns><id>2</id><revision><id>2</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">[[Has type::Text]]</text></revision></page>
  <page><title>Property:Material</title><ns>102</ns><id>3</id><revision><id>3</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">[[Has type::Text]]</text></revision></page>
  <page><title>Property:Price</title><ns>102</ns><id>4</id><revision><id>4</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">In euros. [[Has type::Number]]</text></revision></page>
  <page><title>Deck store</title><ns>0</ns><id>5</id><revision><id>5</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">[[Category:Store]]</text></revision></page>
  <page><title>Engine store</title><ns>0</ns><id>6</id><revision><id>6</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">[[Category:Store]]</text></revision></page>
  <page><title>Quay store</title><ns>0</ns><id>7</id><revision><id>7</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">[[Category:Store]]</text></revision></page>
  <page><title>Shelf A</title><ns>0</ns><id>8</id><revision><id>8</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">It stands in the [[Stands in::Engine store]]. [[Category:Shelf]]</text></revision></page>
  <page><title>Shelf B</title><ns>0</ns><id>9</id><revision><id>9</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">It stands in the [[Stands in::Engine store]]. [[Category:Shelf]]</text></revision></page>
  <page><title>Shelf C</title><ns>0</ns><id>10</id><revision><id>10</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">It stands in the [[Stands in::Deck store]]. [[Category:Shelf]]</text></revision></page>
  <page><title>Shelf D</title><ns>0</ns><id>11</id><revision><id>11</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">It stands in the [[Stands in::Deck store]]. [[Category:Shelf]]</text></revision></page>
  <page><title>Shelf E</title><ns>0</ns><id>12</id><revision><id>12</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">It stands in the [[Stands in::Quay store]]. [[Category:Shelf]]</text></revision></page>
  <page><title>Shelf F</title><ns>0</ns><id>13</id><revision><id>13</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">It stands in the [[Stands in::Quay store]]. [[Category:Shelf]]</text></revision></page>
  <page><title>Bearing 12 mm</title><ns>0</ns><id>14</id><revision><id>14</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1000|material=Bronze|price=54|shelf=Shelf B|store=Engine store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Bearing 16 mm</title><ns>0</ns><id>15</id><revision><id>15</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1037|material=Bronze|price=12|shelf=Shelf D|store=Deck store|supplier=Harbour Supplies}}</text></revision></page>
  <page><title>Bearing 20 mm</title><ns>0</ns><id>16</id><revision><id>16</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1074|material=Rubber|price=41|shelf=Shelf A|store=Engine store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Bearing 25 mm</title><ns>0</ns><id>17</id><revision><id>17</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1111|material=Rubber|price=72|shelf=Shelf A|supplier=Harbour Supplies}}</text></revision></page>
  <page><title>Bearing 32 mm</title><ns>0</ns><id>18</id><revision><id>18</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1148|material=Bronze|price=17|shelf=Shelf C|store=Deck store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Bearing 40 mm</title><ns>0</ns><id>19</id><revision><id>19</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1185|material=Bronze|price=86|shelf=Shelf C|store=Deck store|supplier=Harbour Supplies}}</text></revision></page>
  <page><title>Bolt 12 mm</title><ns>0</ns><id>20</id><revision><id>20</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1222|material=Bronze|price=25|shelf=Shelf C|store=Deck store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Bolt 16 mm</title><ns>0</ns><id>21</id><revision><id>21</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1259|material=Rubber|price=51|shelf=Shelf C|store=Deck store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Bolt 20 mm</title><ns>0</ns><id>22</id><revision><id>22</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|material=Stainless steel|price=89|shelf=Shelf A|store=Engine store|supplier=Skagen Steel}}</text></revision></page>
  <page><title>Bolt 25 mm</title><ns>0</ns><id>23</id><revision><id>23</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1333|material=Bronze|price=26|shelf=Shelf D|store=Deck store|supplier=Skagen Steel}}</text></revision></page>
  <page><title>Bolt 32 mm</title><ns>0</ns><id>24</id><revision><id>24</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1370|material=Stainless steel|price=15|shelf=Shelf B|store=Engine store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Bolt 40 mm</title><ns>0</ns><id>25</id><revision><id>25</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1407|material=Bronze|price=41|shelf=Shelf E|store=Quay store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Flange 12 mm</title><ns>0</ns><id>26</id><revision><id>26</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1444|material=Rubber|price=28|shelf=Shelf E|store=Quay store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Flange 16 mm</title><ns>0</ns><id>27</id><revision><id>27</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1481|material=Rubber|price=40|shelf=Shelf D|store=Deck store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Flange 20 mm</title><ns>0</ns><id>28</id><revision><id>28</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1518|material=Bronze|price=33|shelf=Shelf D|store=Deck store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Flange 25 mm</title><ns>0</ns><id>29</id><revision><id>29</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1555|material=Bronze|price=14|shelf=Shelf C|store=Deck store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Flange 32 mm</title><ns>0</ns><id>30</id><revision><id>30</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1592|material=Rubber|price=39|shelf=Shelf A|store=Engine store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Flange 40 mm</title><ns>0</ns><id>31</id><revision><id>31</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1629|material=Rubber|price=64|shelf=Shelf E|supplier=Skagen Steel}}</text></revision></page>
  <page><title>Gasket 12 mm</title><ns>0</ns><id>32</id><revision><id>32</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1666|material=Bronze|price=29|shelf=Shelf F|store=Quay store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Gasket 16 mm</title><ns>0</ns><id>33</id><revision><id>33</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1703|material=Bronze|price=85|shelf=Shelf A|store=Engine store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Gasket 20 mm</title><ns>0</ns><id>34</id><revision><id>34</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1740|material=Stainless steel|price=27|shelf=Shelf F|store=Quay store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Gasket 25 mm</title><ns>0</ns><id>35</id><revision><id>35</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1777|material=Stainles steel|price=79|shelf=Shelf C|store=Deck store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Gasket 32 mm</title><ns>0</ns><id>36</id><revision><id>36</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1814|material=Bronze|price=45|shelf=Shelf C|store=Deck store|supplier=Skagen Steel}}</text></revision></page>
  <page><title>Gasket 40 mm</title><ns>0</ns><id>37</id><revision><id>37</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1851|material=Rubber|price=33|shelf=Shelf A|store=Engine store|supplier=Baltic Marine}}</text></revision></page>
  <page><title>Hose clamp 12 mm</title><ns>0</ns><id>38</id><revision><id>38</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1888|material=Rubber|price=34|shelf=Shelf C|store=Deck store|supplier=Skagen Steel}}</text></revision></page>
  <page><title>Hose clamp 16 mm</title><ns>0</ns><id>39</id><revision><id>39</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1925|material=Bronze|price=41|shelf=Shelf A|store=Engine store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Hose clamp 20 mm</title><ns>0</ns><id>40</id><revision><id>40</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1962|material=Bronze|price=45000|shelf=Shelf D|store=Deck store|supplier=Baltic Marine}}</text></revision></page>
  <page><title>Hose clamp 25 mm</title><ns>0</ns><id>41</id><revision><id>41</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-1999|material=Stainless steel|price=45|shelf=Shelf F|store=Quay store|supplier=Baltic Marine}}</text></revision></page>
  <page><title>Hose clamp 32 mm</title><ns>0</ns><id>42</id><revision><id>42</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2036|material=Stainless steel|price=45|shelf=Shelf A|store=Engine store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Hose clamp 40 mm</title><ns>0</ns><id>43</id><revision><id>43</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2073|material=Rubber|price=13|shelf=Shelf B|store=Engine store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Shackle 12 mm</title><ns>0</ns><id>44</id><revision><id>44</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2110|material=Bronze|price=60|shelf=Shelf C|supplier=Skagen Steel}}</text></revision></page>
  <page><title>Shackle 16 mm</title><ns>0</ns><id>45</id><revision><id>45</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2147|material=Stainless steel|price=52|shelf=Shelf C|store=Deck store|supplier=Harbour Supplies}}</text></revision></page>
  <page><title>Shackle 20 mm</title><ns>0</ns><id>46</id><revision><id>46</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2184|material=Stainless steel|price=77|shelf=Shelf E|store=Quay store|supplier=Harbour Supplies}}</text></revision></page>
  <page><title>Shackle 25 mm</title><ns>0</ns><id>47</id><revision><id>47</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2221|material=Bronze|price=on request|shelf=Shelf A|store=Engine store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Shackle 32 mm</title><ns>0</ns><id>48</id><revision><id>48</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2258|material=Stainless steel|price=41|shelf=Shelf B|store=Engine store|supplier=Nordkapp Pumps}}</text></revision></page>
  <page><title>Shackle 40 mm</title><ns>0</ns><id>49</id><revision><id>49</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2295|material=Stainless steel|price=30|shelf=Shelf E|store=Quay store|supplier=Baltic Marine}}</text></revision></page>
  <page><title>Valve 12 mm</title><ns>0</ns><id>50</id><revision><id>50</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2332|material=Bronze|price=11|shelf=Shelf D|store=Deck store|supplier=Harbour Supplies}}</text></revision></page>
  <page><title>Valve 16 mm</title><ns>0</ns><id>51</id><revision><id>51</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2369|material=Rubber|price=25|shelf=Shelf A|store=Engine store|supplier=Baltic Marine}}</text></revision></page>
  <page><title>Valve 20 mm</title><ns>0</ns><id>52</id><revision><id>52</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2406|material=Rubber|price=9|shelf=Shelf E|store=Quay store|supplier=Harbour Supplies}}</text></revision></page>
  <page><title>Valve 25 mm</title><ns>0</ns><id>53</id><revision><id>53</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2443|material=Rubber|price=35|shelf=Shelf E|store=Quay store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Valve 32 mm</title><ns>0</ns><id>54</id><revision><id>54</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2480|material=Bronze|price=71|shelf=Shelf C|store=Deck store|supplier=Baltic Marine}}</text></revision></page>
  <page><title>Valve 40 mm</title><ns>0</ns><id>55</id><revision><id>55</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2517|material=Rubber|price=29|shelf=Shelf C|store=Deck store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Washer 12 mm</title><ns>0</ns><id>56</id><revision><id>56</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2554|material=Bronze|price=60|shelf=Shelf D|store=Deck store|supplier=Harbour Supplies}}</text></revision></page>
  <page><title>Washer 16 mm</title><ns>0</ns><id>57</id><revision><id>57</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2591|material=Bronze|price=32|shelf=Shelf D|store=Deck store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Washer 20 mm</title><ns>0</ns><id>58</id><revision><id>58</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2628|material=Bronze|price=86|shelf=Shelf D|store=Deck store|supplier=Fjord Fittings}}</text></revision></page>
  <page><title>Washer 25 mm</title><ns>0</ns><id>59</id><revision><id>59</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2665|material=Stainless steel|price=28|shelf=Shelf D|store=Deck store|supplier=Harbour Supplies}}</text></revision></page>
  <page><title>Washer 32 mm</title><ns>0</ns><id>60</id><revision><id>60</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2702|material=Stainless steel|price=36|shelf=Shelf A|store=Engine store|supplier=Baltic Marine}}</text></revision></page>
  <page><title>Washer 40 mm</title><ns>0</ns><id>61</id><revision><id>61</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">{{Spare part|number=SP-2739|material=Bronze|price=33|shelf=Shelf B|store=Engine store|supplier=Skagen Steel}}</text></revision></page>
  <page><title>Baltic Marine</title><ns>0</ns><id>62</id><revision><id>62</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">It supplies:
* [[Supplies::Gasket 40 mm]]
* [[Supplies::Hose clamp 20 mm]]
* [[Supplies::Hose clamp 25 mm]]
* [[Supplies::Shackle 40 mm]]
* [[Supplies::Valve 16 mm]]
* [[Supplies::Valve 32 mm]]
* [[Supplies::Washer 32 mm]]
[[Category:Supplier]]</text></revision></page>
  <page><title>Harbour Supplies</title><ns>0</ns><id>63</id><revision><id>63</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">It supplies:
* [[Supplies::Bearing 16 mm]]
* [[Supplies::Bearing 25 mm]]
* [[Supplies::Shackle 16 mm]]
* [[Supplies::Shackle 20 mm]]
* [[Supplies::Valve 12 mm]]
* [[Supplies::Valve 20 mm]]
* [[Supplies::Washer 12 mm]]
* [[Supplies::Washer 25 mm]]
[[Category:Supplier]]</text></revision></page>
  <page><title>Nordkapp Pumps</title><ns>0</ns><id>64</id><revision><id>64</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">It supplies:
* [[Supplies::Bearing 12 mm]]
* [[Supplies::Bearing 32 mm]]
* [[Supplies::Bolt 12 mm]]
* [[Supplies::Bolt 16 mm]]
* [[Supplies::Bolt 40 mm]]
* [[Supplies::Flange 25 mm]]
* [[Supplies::Gasket 12 mm]]
* [[Supplies::Hose clamp 16 mm]]
* [[Supplies::Shackle 25 mm]]
* [[Supplies::Shackle 32 mm]]
[[Category:Supplier]]</text></revision></page>
  <page><title>Fjord Fittings</title><ns>0</ns><id>65</id><revision><id>65</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">It supplies:
* [[Supplies::Bearing 20 mm]]
* [[Supplies::Bolt 32 mm]]
* [[Supplies::Flange 16 mm]]
* [[Supplies::Flange 20 mm]]
* [[Supplies::Flange 32 mm]]
* [[Supplies::Gasket 16 mm]]
* [[Supplies::Gasket 20 mm]]
* [[Supplies::Gasket 25 mm]]
* [[Supplies::Hose clamp 40 mm]]
* [[Supplies::Valve 25 mm]]
* [[Supplies::Washer 16 mm]]
* [[Supplies::Washer 20 mm]]
[[Category:Supplier]]</text></revision></page>
  <page><title>Skagen Steel</title><ns>0</ns><id>66</id><revision><id>66</id><timestamp>2024-02-01T12:00:00Z</timestamp><contributor><username>Editor</username></contributor>
    <text xml:space="preserve">It supplies:
* [[Supplies::Bolt 20 mm]]
* [[Supplies::Bolt 25 mm]]
* [[Supplies::Flange 40 mm]]
* [[Supplies::Gasket 32 mm]]
* [[Supplies::Hose clamp 12 mm]]
* [[Supplies::Shackle 12 mm]]
* [[Supplies::Washer 40 mm]]
[[Category:Supplier]]</text></revision></page>
</mediawiki>
