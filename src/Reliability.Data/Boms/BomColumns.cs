using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// The columns of a bill of materials, with the headers that design tools, distributors and people give them.
/// </summary>
internal static class BomColumns
{
    /// <summary>Headers that always mean designators.</summary>
    public const string SureDesignators =
        "designator|reference designator|reference designators|ref des|refdes list"
        + "|part reference|part references|bezeichner|referenzbezeichnung"
        + "|bmk|repère|repères|repère topo|désignateur|位号|元件位号|元件标号|标号"
        + "|schematic reference|circuit reference|einbauort|einbauorte|einbauplatz|installation point|designador"
        + "|designadores|designatore|designatori|riferimento schema|指定子|回路記号|部品記号|回路番号|リファレンス|参照番号";

    /// <summary>Headers that always mean the manufacturer's number.</summary>
    public const string SurePartNumbers =
        "manufacturer part number|mpn|manufacturer part number 1|manufacturer 1 part number"
        + "|manufacturer part|manufacturer part no|manufacturer part #|manufacturer pn|manufacturer no"
        + "|manufacturers part number|mfr part number|mfr part no|mfr part #|mfr part|mfr pn|mfr #|mfr no"
        + "|mfg part number|mfg part no|mfg part #|mfg part|mfg pn|mfg #|manf#|manf part number|mpn1|mfpn|mfn|mp"
        + "|manufacturer and part number|herstellerteilenummer|herstellernummer|hersteller nr|herstellerartikelnummer"
        + "|herst teile nr|herstellerbezeichnung|référence fabricant|réf fabricant|制造商编号|厂家型号|制造商型号|厂商型号"
        + "|hersteller teilenr|referencia fabricante|referencia del fabricante|ref fabricante|código fabricante"
        + "|código del fabricante|número de pieza del fabricante|número de parte del fabricante|codice produttore"
        + "|codice costruttore|codice del produttore|メーカー型番|メーカ型番|メーカー品番|メーカー型名|型番|型名|型式";

    /// <summary>What <see cref="BomLine"/> has no place for, but what helps to count and classify.</summary>
    private static readonly Column[] Evidence =
    [
        Text(
            "supplier_part_number",
            "supplier part|supplier part number 1|supplier part no|supplier pn|spn|distributor part number"
                + "|vendor part number|digikey part number|digikey #|digikey pn|digikey|dk part number|sn-dk"
                + "|mouser #|mouser part number|mouser no|ref mouser|mouser|lcsc part #"
                + "|lcsc part number|lcsc part|lcsc|jlcpcb part #|farnell|oc_farnell|order code"
                + "|order number|sku|bestellnummer|bestell nr|code commande|商品编号|立创编号"
                + "|supplier and ref|anbieter und referenz|fournisseur et ref|part number"
                + "|suministrador y ref|código proveedor|codice fornitore|fornitore e rif|供給業者、参考資料|通販コード"
                + "|materialnummer|material number|component number|komponentennummer|item number|internal part number"
        ),
        Text(
            "symbol",
            "libref|library ref|library reference|design item id|device"
                + "|libpart|cmp name|part|part name|component|bauteil|composant|器件"
        ),
        Text(
            "category",
            "component type|part type|type|library|class|kategorie|typ|art|catégorie|类型|类别|分类|名称"
                + "|tipo|categoría|種類|種別|分類"
        ),
        Text(
            "remarks",
            "specs|spec|specification|rating|ratings|characteristics|remark|notes|note|info|comment"
                + "|comments|bemerkung|bemerkungen|kommentar|remarque|remarques|commentaire|备注|参数"
                + "|notas|nota|observaciones|comentarios|comentario|commento|osservazioni|備考|仕様|定格"
        ),
        Text(
            "not_fitted",
            "dnp|dnf|dni|dnm|do not populate|do not place|do not fit|do not install"
                + "|nopop|no stuff|not populated|not mounted|nicht bestückt|不贴"
                + "|no montar|non montare|未実装"
        ),
        Text(
            "voltage_rating",
            "voltage rated|voltage|volts|spannung|nennspannung|tension|耐压|电压|额定电压|rated voltage"
                + "|tensione|voltaje|耐圧|定格電圧"
        ),
        Text("power_rating", "power rated|power|wattage|watts|leistung|puissance|功率|rated power"),
        Text("current_rating", "current rated|current|strom|nennstrom|courant|电流|额定电流|rated current"),
        Text(
            "alternative_number",
            "alternate part number|alternative part number|alternate mpn|alt mpn|alt part number|second source"
                + "|2nd source|alternate|alternative|ersatztyp|代替品|替代料"
        ),
        Text("alternative_manufacturer", "alternate manufacturer|alt manufacturer|alt mfr"),
        Text(
            "item",
            "item no|item #|item number|find no|find number|find|pos|position|posición|posizione|line|line item|line #"
                + "|no|nr|lfd nr|#|id|序号|項番|番号"
        ),
        Text(
            "level",
            "bom level|lvl|lev|explosion level|indent|indenture|indenture level|structure level|stufe|ebene"
                + "|auflösungsstufe|baukastenstufe|strukturstufe|niveau|nivel|livello|レベル|階層|层级|层次|阶层"
        ),
        Text(
            "parent",
            "parent part number|parent part|parent part no|parent pn|parent item|parent item number|parent number"
                + "|parent assembly|parent id|next higher assembly|next assembly|nha|übergeordnete baugruppe"
                + "|oberbaugruppe|padre|codice padre|親品番|親部品|父项|父件"
        ),
        Text(
            "unit",
            "uom|u/m|unit of measure|units|un|bun|component unit|base unit of measure|me|einheit|mengeneinheit|unité"
                + "|unidad|unità|unità di misura|単位|单位"
        ),
    ];

    private static readonly string[] ClericalWords =
    [
        "price",
        "preis",
        "prix",
        "cost",
        "usd",
        "datasheet",
        "supplier",
        "link",
        "url",
        "stock",
        "available",
        "backorder",
        "lifecycle",
    ];

    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["designators"] =
            SureDesignators
            + "|reference|references|ref|refs|board ref|parts|part|referenz|referenzen"
            + "|bauteil|bauteile|index|position|positions|pos|location|locations|编号|位置"
            + "|customer reference|customer #|component|components|name|id|item|identifier|designation"
            + "|referencia|referencias|identificador|posición|riferimento|riferimenti|rif|posizione|sigla"
            + "|部品番号|記号|symbol",
        ["quantity"] =
            "quantity per pcb|qty per board|quantity per board|qty/pcb|qty|qnty"
            + "|qnt|quan|count|pcs|stückzahl|stueckzahl|anzahl|menge|stück|stk"
            + "|quantité|qté|nombre|数量|用量|amount|order qty|order quantity|quantity 1"
            + "|cantidad|cant|uds|quantità|qtà|員数|個数|使用数|必要数|component quantity|comp qty (cun)|comp qty (bun)"
            + "|comp qty|komponentenmenge|qty per|quantity per|qty per parent|quantity per parent|qty per assembly"
            + "|quantity per assembly|qty per assy|bom qty|bom quantity|units|unidades|total qty|total quantity"
            + "|extended qty|extended quantity|ext qty|rolled up qty|rolled up quantity|gesamtmenge",
        ["part_number"] =
            SurePartNumbers
            + "|part no|part #|pn|part num|teilenummer|artikelnummer|sachnummer"
            + "|artikel nr|numéro de pièce|料号|物料编码|references|reference"
            + "|materialnummer|material number|component number|komponentennummer|komponente|item number|item code"
            + "|child part number|child part|child item|child|número de parte|número de pieza|código|referencia"
            + "|codice articolo|codice|品番|部品番号|部品コード|material|number|internal part number",
        ["manufacturer"] =
            "manufacturer name|manufacturer 1|mfr|mfg|mfr name|manf|mf"
            + "|maker|make|brand|hersteller|fabricant|制造商|厂家|厂商|品牌|vendor"
            + "|fabricante|marca|produttore|costruttore|メーカー|メーカ|メーカー名|製造元",
        ["value"] =
            "val|wert|valeur|值|参数值|comment|designation|bezeichnung|型号|规格型号|型号规格|规格|name|part|component|名称"
            + "|part value|valor|valore|identificación|designación|designazione|値|定数",
        ["footprint"] =
            "pcb footprint|package|package / case|case|pattern|pcb decal|gehäuse|gehaeuse|bauform|boîtier|empreinte|封装"
            + "|package reference|encapsulado|huella|contenitore|impronta|フットプリント|パッケージ|形状",
        ["description"] =
            "part description|item description|product description|desc|descr|detailed description"
            + "|beschreibung|benennung|libellé|描述|说明|物料名称|元件名称|bezeichnung|designation|name"
            + "|objektkurztext|materialkurztext|kurztext|object description|material description|component description"
            + "|item name|descripción|denominación|descrizione|denominazione|品名|部品名|部品名称|説明|title",
        ["fitted"] =
            "fit|populate|populated|mount|mounted|install|installed|install option|stuff"
            + "|assemble|assembly option|bestückt|bestücken|bestückung|monté|是否贴装|贴装|load|assembly"
            + "|montado|montar|montato|実装",
        ["sub_assembly"] = "assembly",
        ["component_type"] = "type",
        ["pins"] = "pin count|number of pins|polzahl",
        ["technology"] = "dielectric",
    };

    public static IReadOnlyList<Column> All { get; } =
    [
        .. RowBinder<BomLine>
            .Columns.Where(column => column.Name != "source_row")
            .Select(column =>
                Aliases.TryGetValue(column.Name, out var more)
                    ? column with
                    {
                        Aliases = [.. column.Aliases, .. more.Split('|')],
                    }
                    : column
            ),
        .. Evidence,
    ];

    public static bool IsEvidence(Column column) => Array.Exists(Evidence, other => other.Name == column.Name);

    /// <summary>Whether a column tells how the list is built. Its plain name may mean other things.</summary>
    public static bool IsStructure(Column column) => column.Name is "item" or "level" or "unit";

    /// <summary>Whether a header is about ordering or bookkeeping, so that nobody expects it to be read.</summary>
    public static bool IsClerical(string key) =>
        key
            is "id"
                or "item"
                or "item#"
                or "index"
                or "#"
                or "no"
                or "row"
                or "pos"
                or "component"
                or "sheet"
                or "rohs"
                or "rev"
                or "revision"
                or "序号"
        || Array.Exists(ClericalWords, word => key.Contains(word, StringComparison.Ordinal));

    public static HashSet<string> Keys(string headers) => [.. headers.Split('|').Select(CellText.Key)];

    private static Column Text(string name, string aliases) => new(name, ColumnKind.Text, aliases.Split('|'));
}
