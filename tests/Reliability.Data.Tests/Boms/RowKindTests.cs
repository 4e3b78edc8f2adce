using Reliability.Data.Boms;
using Reliability.Data.Importing;
using Reliability.Data.Tests.Importing;
using static Reliability.Data.Tests.Boms.SyntheticBom;

namespace Reliability.Data.Tests.Boms;

/// <summary>No row vanishes, and none is invented.</summary>
public class RowKindTests
{
    private const string Header = "Item,Qty,Description,Manufacturer,MPN,Designator\n";
    private const string Start = Header + "1,2,Resistor 10k,,RC0603FR-0710KL,R1 R2\n2,1,Op amp,TI,LM358DR,U1\n";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 60)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_row_ends_as_what_it_is_in_every_container(int seed)
    {
        var list = new RandomList(new Random(seed));
        var sheet = new Sheet("s", list.Rows[0], list.Rows.Skip(1));
        var csv = new StringWriter();
        CsvText.Write(csv, sheet.Headers, sheet.Rows);
        TableSource[] sources =
        [
            TableSource.FromText("b", csv.ToString()),
            TableSource.FromBytes("b", Synthetic.Xlsx(sheet)),
            TableSource.FromBytes("b", OpenDocumentTests.Ods(list.Rows)),
        ];

        var boms = Array.ConvertAll(sources, source => BomReader.Read(source));

        Assert.All(boms, bom => Assert.Equal(list.Kinds, bom.Rows));
        Assert.All(boms, bom => Assert.Equal(list.Designators, bom.Lines.SelectMany(line => line.Designators)));
        Assert.All(boms, bom => Assert.Equal(list.Designators.Count, bom.Lines.Sum(line => line.Quantity)));
        Assert.All(boms, bom => AssertSameLines(boms[0].Lines, bom.Lines));
    }

    [Theory]
    [InlineData("Part Number,Designator\nRC0603,R1\n#A915AY-100M,L1")]
    [InlineData("#,Designator,Value\n1,R1,1k\n2,L1,1uH")]
    public void A_row_may_begin_with_a_hash(string text) => Assert.Equal("1:R1 1:L1", Read(text).Counts());

    [Theory]
    [InlineData(",3,Total Components,,,")]
    [InlineData(",3,,,Total parts on board,")]
    [InlineData(",7,Total resistors,,,")]
    [InlineData(",3,Bauteile gesamt,,,")]
    [InlineData(",3,Number of components,,,")]
    [InlineData("3,3,Gesamtanzahl,,,")]
    [InlineData(",3,Totale componenti,,,")]
    [InlineData(",3,部品合計,,,")]
    [InlineData(",3,Yhteensä,,,")]
    [InlineData(",3,,,,")]
    public void A_total_is_known_in_any_wording(string row)
    {
        var bom = Read(Start + row);

        Assert.Equal(("2:R1+R2 1:U1", 1), (bom.Counts(), bom.Rows["total"]));
        Assert.Contains("has 4 rows: 2 lines, 1 header, 1 total", Assert.Single(bom.Warnings));
    }

    [Theory]
    [InlineData("3,1,Total Phase adapter,,,", 1)]
    [InlineData("3,3,Widget,,,", 3)]
    [InlineData(",3,Fuse,,,", 3)]
    [InlineData(",3,Total Phase adapter,,TP240141,", 3)]
    [InlineData("3,,Fuse,,0451005.MRL,", 1)]
    [InlineData(",,Fuse,,0451005.MRL,", 1)]
    public void What_only_looks_like_a_total_or_a_second_source_is_a_part(string row, int quantity) =>
        Assert.Equal($"2:R1+R2 1:U1 {quantity}:", Read(Start + row).Counts());

    [Theory]
    [InlineData(",,,Onsemi,LM358DG,")]
    [InlineData("\n,,,Onsemi,LM358DG,")]
    [InlineData(",,Dual op amp,Onsemi,LM358DG,")]
    [InlineData("2,1,Op amp,Onsemi,LM358DG,U1")]
    [InlineData("2.1,1,Op amp,Onsemi,LM358DG,U1")]
    [InlineData("ALT,1,Op amp,Onsemi,LM358DG,")]
    public void A_second_source_is_an_alternative_number(string row)
    {
        var bom = Read(Start + row);

        Assert.Equal(("2:R1+R2 1:U1", "LM358DR"), (bom.Counts(), bom.Lines[1].PartNumber));
        Assert.Equal(["alternative number, not counted: Onsemi LM358DG"], bom.Lines[1].Notes);
    }

    [Fact]
    public void Designators_wrap_without_a_comma_until_the_quantity_is_met() =>
        Assert.Equal(
            "5:C1+C2+C3+C7+C9 1:C10",
            Read(
                    """
                    Item Qty Reference   Part Name           Description
                    ---- --- ----------- ------------------- ---------------
                    1    5   C1-3 C7     CAP0603,100nF       CERAMIC
                             C9                              CAP
                             C10
                    """
                )
                .Counts()
        );

    [Theory]
    [InlineData("No,Quantity,Text,,Part No,Reference\n1,2,Fuse,,,F1 F2")]
    [InlineData("Reference,Beschreibung,Menge\nF1 F2,Fuse,2")]
    public void A_second_header_may_differ_in_words_and_order(string table)
    {
        var bom = Read($"{Start}\nFuses\n{table}");

        Assert.Equal(("2:R1+R2 1:U1 2:F1+F2", "Fuse"), (bom.Counts(), bom.Lines[2].Description));
    }

    [Fact]
    public void A_second_table_with_a_column_that_counts_is_refused() =>
        Assert.Contains("no column like its \"DNP\"", Refusal($"{Start}Reference,Qty,DNP\nF1,1,x"));

    [Theory]
    [InlineData("Hook-up wire,0.25,M,", "")]
    [InlineData("Hook-up wire,300,mm,", "")]
    [InlineData("Hook-up wire,0.3 m,,W1", "")]
    [InlineData("Coating,A/R,,", "")]
    [InlineData("Glue,as required,,", "")]
    [InlineData("Resistor selected on test,AR,EA,R5 R6", " 2:R5+R6")]
    [InlineData("Pin header strip,0.25,EA,J1", " 1:J1")]
    public void What_is_measured_is_a_material_unless_it_can_fail(string row, string more)
    {
        var bom = Read($"Description,Qty,UOM,Ref Des\nResistor,1 pcs,EA,R1\n{row}");

        Assert.Equal($"1:R1{more}", bom.Counts());
        Assert.Contains("is no count", bom.Warnings[0]);
    }

    [Theory]
    [InlineData("R1", "Build", "NI", false)]
    [InlineData("C1", "Remarks", "N/F", false)]
    [InlineData("U1", "MPN", "NM", false)]
    [InlineData("C1", "Variant", "NP", false)]
    [InlineData("R1", "Note", "no montar", false)]
    [InlineData("R1", "備考", "未実装", false)]
    [InlineData("J1", "Plating", "NI", true)]
    [InlineData("U1", "Country of origin", "NL", true)]
    [InlineData("K1", "Form", "NC", true)]
    [InlineData("C1", "Kind", "NP", true)]
    [InlineData("C1", "Scale", "nF", true)]
    public void A_short_mark_counts_in_any_column_unless_it_may_mean_something_else(
        string designator,
        string header,
        string cell,
        bool fitted
    ) => Assert.Equal(fitted, Line($"Designator,Value,{header}\n{designator},1,{cell}").Fitted);

    [Fact]
    public void A_mark_for_one_of_several_variants_is_counted_with_a_warning()
    {
        var bom = Read("Designator,Value,Variant A,Variant B\nR1,1k,NI,\nR2,1k,NI,DNP");

        Assert.Equal("1:R1 1:R2!", bom.Counts());
        Assert.Contains("may mean not fitted", bom.Warnings[0]);
    }

    [Theory]
    [InlineData("Fitted", null)]
    [InlineData("no", "no part is fitted")]
    public void The_column_fitted_is_used(string cell, string? warning) =>
        Assert.Equal(
            warning,
            Read($"Designator,Value,Fitted\nR1,1k,{cell}").Warnings.SingleOrDefault()?.Split(": ")[1].Split('.')[0]
        );

    [Theory]
    [InlineData("DNP", "")]
    [InlineData("Main board NI", "")]
    [InlineData("Nicht bestückt", "")]
    [InlineData("Sheet2", "not fitted")]
    public void A_sheet_of_unfitted_parts_never_wins(string name, string remark)
    {
        var book = Synthetic.Xlsx(
            new Sheet(
                name,
                ["Designator", "Value", "MPN", "Remarks"],
                [
                    ["R9", "1k", "A1", remark],
                ]
            ),
            new Sheet(
                "BOM without DNP",
                ["Designator", "Value"],
                [
                    ["R1", "1k"],
                ]
            )
        );

        Assert.Equal("1:R1", BomReader.Read(TableSource.FromBytes("b", book)).Counts());
    }

    [Theory]
    [InlineData("部品番号,品名,型番,メーカー,数量\nR1 R2,抵抗,100234,KOA,2")]
    [InlineData("Referencia;Cantidad;Descripción;Código fabricante\nR1 R2;2;Resistencia;100234")]
    [InlineData("Riferimento;Quantità;Descrizione;Codice\nR1 R2;2;Resistenza;100234")]
    [InlineData("Pos.;Materialnummer;Objektkurztext;Menge;ME;Einbauort\n0010;100234;Widerstand;2,000;ST;R1,R2")]
    [InlineData("Component number,Object description,Comp. Qty (CUn),Un,Ref Des\n100234,Resistor,2.000,PC,R1 R2")]
    [InlineData("Designator,Quantity (per board),Description,PackageReference,PartNumber\nR1 R2,2,RES,,100234")]
    public void The_headers_of_other_languages_and_systems_are_known(string text)
    {
        var bom = Read(text);

        Assert.Equal(("2:R1+R2", "100234"), (bom.Counts(), bom.Lines[0].PartNumber));
        Assert.NotNull(bom.Lines[0].Description);
        Assert.Empty(bom.Warnings);
    }

    [Fact]
    public void Designators_and_numbers_are_found_under_unknown_headers()
    {
        var lines = Read("Where,Value,Buy,Page\nU1,,LM358DR,ESP32\nR1,1k,,ESP32\nU2,,,ESP32").Lines;

        Assert.Equal(["U1", "R1", "U2"], lines.SelectMany(line => line.Designators));
        Assert.Equal(["LM358DR", null, null], lines.Select(line => line.PartNumber));
    }

    /// <summary>A synthetic list with rows of every kind, which knows what each is.</summary>
    private sealed class RandomList
    {
        private int items;

        public RandomList(Random random)
        {
            string[] header = ["Item", "Qty", "Description", "Manufacturer", "MPN", "Designator"];
            Add("title", "Synthetic board");
            Add("header", header);
            for (var i = random.Next(1, 25); i > 0; i--)
            {
                AddLine(random);
                Action[] others =
                [
                    () => Add("title", "", "", "Capacitors"),
                    () => Add("comment", "# checked, twice"),
                    () => Add("header", header),
                    () => Add("header", "No", "Quantity", "Description", "Mfr", "Mfr Part", "Reference"),
                    () => Add("material", $"{++items}", "AR", "Adhesive"),
                    () => Add("total", "", $"{Designators.Count}", "Total so far"),
                    () => Rows.Add(["", "", "", "", "", ""]),
                ];
                others.ElementAtOrDefault(random.Next(14))?.Invoke();
            }
        }

        public List<string[]> Rows { get; } = [];

        public Dictionary<string, int> Kinds { get; } = [];

        public List<string> Designators { get; } = [];

        private void AddLine(Random random)
        {
            var names = Enumerable.Range(Designators.Count + 1, random.Next(1, 6)).Select(i => $"R{i}").ToList();
            var wrapped = names.Chunk(random.Next(2, 6)).Select(chunk => string.Join(' ', chunk)).ToList();
            var number = $"{(random.Next(3) == 0 ? "#" : "")}SYN-{++items}";
            Designators.AddRange(names);
            Add("line", $"{items}", $"{names.Count}", "Resistor", "Acme", number, wrapped[0]);
            wrapped[1..].ForEach(more => Add("continuation", "", "", "", "", "", more));
            for (var i = random.Next(-2, 3); i > 0; i--)
            {
                Add("alternative", "", "", "", "Other", $"{number}-{i}");
            }
        }

        private void Add(string kind, params string[] cells)
        {
            Rows.Add([.. cells, .. Enumerable.Repeat("", 6 - cells.Length)]);
            Kinds[kind] = Kinds.GetValueOrDefault(kind) + 1;
        }
    }
}
