"""The words that SMW and MediaWiki read in each language.

In a list, `|` separates the entries and `/` the spellings of one entry. Entries stand in the order of the English
ones, and an empty or missing entry is as in English.
"""

from typing import NamedTuple


class WordList(NamedTuple):
    namespaces: str
    """The namespaces of properties, concepts and types."""
    redirect: str
    truth: str
    months: str
    types: str
    properties: str
    namespace_aliases: str = ""
    """MediaWiki's other names for Talk, User, User talk, File and File talk, such as the feminine ones."""


WORDS = {
    "en": WordList(
        namespaces="Property|Concept|Type",
        redirect="REDIRECT",
        truth="true/t/yes/y|false/f/no/n",
        months=(
            "January/Jan|February/Feb|March/Mar|April/Apr|May|June/Jun|July/Jul|August/Aug|September/Sep|October/Oct|"
            "November/Nov|December/Dec"
        ),
        types=(
            "Page|Text/String/Enumeration|Number/Float/Integer|Date|Boolean|Quantity|Temperature|URL/URI|"
            "Email/E-mail|Telephone number/Phone number|Annotation URI|Code|Record|"
            "Geographic coordinates/Geographic coordinate|Monolingual text|External identifier|Reference|Keyword"
        ),
        properties=(
            "Has type|Has fields|Corresponds to|Allows value|Imported from|Subproperty of|Subcategory of|"
            "Has subobject|Modification date|Display units/Display unit|Equivalent URI|"
            "Allows pattern/Has allows pattern|Allows value list/Has allows value list"
        ),
    ),
    "de": WordList(
        namespaces="Attribut|Konzept|Datentyp",
        redirect="WEITERLEITUNG",
        truth="wahr/w/ja/j|falsch/f/nein/n",
        months="Januar|Februar|März/Mär|April|Mai|Juni|Juli|August|September|Oktober/Okt|November|Dezember/Dez",
        types=(
            "Seite|Text/Zeichenkette/Aufzählung|Zahl/Ganze Zahl/Dezimalzahl|Datum|Wahrheitswert|Maß/Menge|Temperatur|"
            "|E-Mail|Telefonnummer|URI-Annotation|Quellcode|Verbund|Geografische Koordinaten|Einsprachiger Text|"
            "Externe Kennung|Referenzierung|Stichwort/Schlagwort"
        ),
        properties=(
            "Datentyp/Hat Datentyp|Hat Komponenten/Komponenten|Entspricht|Erlaubt Wert/Hat erlaubten Wert|"
            "Importiert aus|Unterattribut von|Unterkategorie von|Hat Unterobjekt/Unterobjekt|Zuletzt geändert|"
            "Einheiten/Hat Einheiten/Ausgabeeinheit|Gleichwertige URI/Gleichwertige URI von|Erlaubt Muster|"
            "Erlaubt Werteliste"
        ),
        namespace_aliases="|Benutzerin|Benutzerin Diskussion|Bild|Bild Diskussion",
    ),
    "fr": WordList(
        namespaces="Attribut|Concept|Type",
        redirect="REDIRECTION",
        truth="vrai/v/oui/o/true|faux/f/non/n/false",
        months=(
            "janvier/jan|février/fév|mars/mar|avril/avr|mai|juin/jun|juillet/jul|août/aoû|septembre/sep|octobre/oct|"
            "novembre/nov|décembre/déc"
        ),
        types=(
            "|Texte/Chaîne de caractères|Nombre||Booléen|Quantité|Température||Adresse électronique|"
            "Numéro de téléphone|Annotation-URI||Enregistrement|Coordonnées géographiques"
        ),
        properties=(
            "A le type|A le champ|Correspond à|Valeur possible|Importé de|Sous-propriété de|Sous-catégorie de|"
            "Possède un sous-objet|Date de modification|Unités de mesure|URI équivalente"
        ),
        namespace_aliases="Discuter|Utilisatrice|Discussion utilisatrice||Discussion Image",
    ),
    "es": WordList(
        namespaces="Propiedad/Atributo|Concepto|Tipo",
        redirect="REDIRECCIÓN/REDIRECCION",
        truth="verdadero/t/si/s/true|falso/f/no/n/false",
        months=(
            "enero/ene|febrero/feb|marzo/mar|abril/abr|mayo/may|junio/jun|julio/jul|agosto/ago|septiembre/sep|"
            "octubre/oct|noviembre/nov|diciembre/dic"
        ),
        types=(
            "Página|Texto|Número|Fecha|Booleano|Cantidad|Temperatura||Dirección electrónica|Número de teléfono|"
            "Anotación-URI|Código|Registro|Coordenadas geográficas|Texto monolingüe|Identificador externo|Referencia|"
            "Palabra clave"
        ),
        properties=(
            "Tiene tipo de datos|Tiene campos|Corresponde a|Permite el valor|Importado de|Subpropiedad de|"
            "Subcategoría de|Tiene subobjeto|Fecha de modificación|Unidades de medida|URI equivalente|Permite patrón|"
            "Permite lista de valores"
        ),
        namespace_aliases="|Usuaria|Usuaria discusión|Imagen|Imagen discusión",
    ),
    "nl": WordList(
        namespaces="Eigenschap|Concept|Type",
        redirect="DOORVERWIJZING",
        truth="waar/w/ja/j/true|onwaar/o/nee/n/false",
        months=(
            "januari/jan|februari/feb|maart/mar|april/apr|mei|juni/jun|juli/jul|augustus/aug|september/sep|"
            "oktober/okt|november/nov|december/dec"
        ),
        types=(
            "Pagina|Tekst|Getal|Datum|Booleaans|Hoeveelheid|Temperatuur||E-mail|Telefoonnummer|Annotatie-URI|||"
            "Geografische coördinaat"
        ),
        properties=(
            "Heeft type|Heeft velden|Komt overeen met|Geldige waarde|Geïmporteerd uit|Subeigenschap van|"
            "Subcategorie van|Heeft subobject|Wijzigingsdatum|Weergaveeenheden"
        ),
        namespace_aliases="|||Afbeelding|Overleg afbeelding",
    ),
    "it": WordList(
        namespaces="Proprietà|Concetto|Tipo",
        redirect="RINVIA/RINVIO/RIMANDO",
        truth="vero/v/si/s/true/t/yes/y|falso/f/no/n/false",
        months=(
            "gennaio/gen|febbraio/feb|marzo/mar|aprile/apr|maggio/mag|giugno/giu|luglio/lug|agosto/ago|settembre/set|"
            "ottobre/ott|novembre/nov|dicembre/dic"
        ),
        types="Pagina|Testo|Numero|Data|Booleano||Temperatura||||Annotazione URI|||Coordinate geografiche",
        properties=(
            "Ha tipo||Corrisponde a|Ammette valore|Importato da|Sottoproprietà di|||Data di modifica|"
            "Visualizza unità|URI equivalente"
        ),
        namespace_aliases="|||Immagine|Discussioni immagine",
    ),
    "pt": WordList(
        namespaces="Propriedade|Conceito|Tipo",
        redirect="REDIRECIONAMENTO",
        truth="verdadeiro/v/sim/s|falso/f/não/nao/n",
        months=(
            "Janeiro|Fevereiro/Fev|Março|Abril/Abr|Maio/Mai|Junho|Julho|Agosto/Ago|Setembro/Set|Outubro/Out|Novembro|"
            "Dezembro/Dez"
        ),
        types=(
            "Página|Texto|Número|Data|Booleano|Quantidade|Temperatura|||Número de telefone||Código|Registro|"
            "Coordenadas geográficas|Texto monolingue|Identificador externo|Referência"
        ),
        properties=(
            "Possui tipo|Possui campos|Corresponde a|Permite valor|Importada de|Subpropriedade de|Subcategoria de|"
            "Possui subobjeto|Data de modificação|Unidades de exibição|URI equivalente|Permite o padrão"
        ),
        namespace_aliases=(
            "|Usuário/Usuária/Usuário(a)/Utilizador/Utilizador(a)/Utilizadora|"
            "Usuário Discussão/Usuária Discussão/Utilizador Discussão/Utilizadora Discussão|Imagem/Arquivo|"
            "Imagem Discussão/Arquivo Discussão"
        ),
    ),
    "ru": WordList(
        namespaces="Свойство|Концепция|Тип",
        redirect="ПЕРЕНАПРАВЛЕНИЕ/ПЕРЕНАПР",
        truth="да/t/yes/д/истина/и/true|нет/f/no/n/н/ложь/л/false",
        months=(
            "января/янв|февраля/фев|марта/мар|апреля/апр|мая|июня/июн|июля/июл|августа/авг|сентября/сен|октября/окт|"
            "ноября/ноя|декабря/дек"
        ),
        types=(
            "Страница|Текст/Строка|Число|Дата|Булево|Количество|Температура||Почта|Номер телефона|URI аннотации|"
            "Исходный код|Запись|Географические координаты"
        ),
        properties=(
            "Имеет тип|Имеет поля|Относится к|Допустимое значение|Импортировано из|Подчиненное свойству|"
            "Вложенная категория|Содержит субобъект|Дата последней правки|Отображаемые единицы|Эквивалентный URI"
        ),
        namespace_aliases="|Участница|Обсуждение участницы|Изображение|Обсуждение изображения",
    ),
    "pl": WordList(
        namespaces="Atrybut|Pojęcie|Typ",
        redirect="PATRZ/PRZEKIERUJ/TAM",
        truth="prawda/t/yes/y/tak/true|fałsz/f/no/n/nie/false",
        months=(
            "styczeń/sty/stycznia|luty/lut/lutego|marzec/mar/marca|kwiecień/kwi/kwietnia|maj/maja|"
            "czerwiec/cze/czerwca|lipiec/lip/lipca|sierpień/sie/sierpnia|wrzesień/wrz/września|"
            "październik/paź/października|listopad/lis/listopada|grudzień/gru/grudnia"
        ),
        types=(
            "Strona|Tekst|Liczba|Data|Wartość logiczna|Wielkość|Temperatura|||Numer telefonu|URI adnotacji|Kod|"
            "Rekord|Współrzędne geograficzne|Tekst z tagiem języka|Identyfikator zewnętrzny|Przypis|Słowo kluczowe"
        ),
        properties=(
            "Ma typ|Ma pola|Odpowiada|Dopuszcza wartość|Zaimportowane z|Jest podwłasnością|Podkategoria|Ma podobiekt|"
            "Data modyfikacji|Wyświetlane jednostki|Równoważne URI|Zezwala na wzorzec|Lista dopuszczalnych wartości"
        ),
        namespace_aliases="|Użytkowniczka|Dyskusja użytkowniczki|Grafika|Dyskusja grafiki",
    ),
}

# The orders of year, month and day that SMW tries in turn, and the languages in which it does.
ENGLISH_DATE_ORDERS = "y my ym mdy dmy ymd ydm"
DATE_ORDERS = {
    "y my ym dmy mdy ymd ydm": "de es fi he it nb nl ru sk",
    "y my ym dmy ymd mdy ydm": "pl",
    "y ym my ymd mdy dmy ydm": "ja",
    "y ym ymd": "hu",
}

# The decimal separator and the thousands separator, and the languages in which SMW reads numbers with them.
SEPARATORS = {
    (".", ","): "en en-gb en-ca it sl sv da cs hu he id ja ko tr el ro zh zh-cn zh-hans zh-hant zh-tw",
    (",", "."): "de de-at de-formal nl nl-informal pl pt-br gl mk nn vi sr-ec sr-el",
    (",", ""): "fr es pt ru ca fi ia ksh nb",
    (".", "'"): "de-ch",
    (".", "،"): "fa arz",
    ("٫", "،"): "ar",
}
