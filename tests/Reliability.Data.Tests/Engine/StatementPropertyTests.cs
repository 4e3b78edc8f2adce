using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

/// <summary>What holds for anything that a line states: for every type, source and column, on seeded values.</summary>
public partial class StatementPropertyTests : DatabaseTest
{
    private const string Ratings = """{"rated_voltage_v": 50, "rated_current_a": 2, "rated_power_w": 0.5}""";

    /// <summary>Two values far apart for each column. A number is drawn from a little above its value.</summary>
    private static readonly (string Column, object Low, object High)[] Columns =
    [
        ("ambient_c", 22.0, 66.0),
        ("temperature_rise_k", 8.0, 30.0),
        ("environment", "E2", "E3"),
        ("theta_op_c", 47.0, 135.0),
        ("self_heating_k", 7.0, 150.0),
        ("power_w", 0.02, 0.4),
        ("power_ratio", 0.12, 0.9),
        ("voltage_v", 0.3, 44.0),
        ("voltage_ratio", 0.003, 0.9),
        ("current_a", 0.02, 4.0),
        ("current_ratio", 0.01, 0.9),
        ("cycles_per_hour", 0.2, 2000.0),
        ("load", "inductive", "lamp"),
        ("supply", "dc", "ac"),
        ("stress_region", 1, 4),
        ("duty", 0.1, 0.6),
        ("wait_temp_c", 10.0, 90.0),
        ("drift_sensitive", true, true),
        ("application", "a", "b"),
        ("rth_k_per_w", 20.0, 200.0),
        ("max_temp_c", 70.0, 150.0),
        ("rated_voltage_v", 4.0, 600.0),
        ("rated_current_a", 0.05, 20.0),
        ("rated_power_w", 0.06, 5000.0),
        ("resistance_ohm", 50.0, 3e5),
        ("capacitance_f", 1e-11, 1e-3),
        ("bare_chip", true, true),
        ("pins", 3, 300),
        ("elements", 2, 9),
        ("frequency_hz", 1e3, 8e9),
        ("placement", 1.1, 2.2),
    ];

    private static readonly (string Column, double[] Rising)[] Stresses =
    [
        ("ambient_c", [-20, 10, 30, 45, 70, 100]),
        ("theta_op_c", [0, 30, 60, 90, 120, 160]),
        ("self_heating_k", [0, 5, 20, 50, 80]),
        ("voltage_ratio", [0.002, 0.2, 0.45, 0.7, 0.93]),
        ("voltage_v", [0.2, 3, 12, 20, 45]),
        ("current_ratio", [0.02, 0.2, 0.45, 0.7, 0.93]),
        ("power_ratio", [0.02, 0.2, 0.45, 0.7, 0.93]),
        ("cycles_per_hour", [0.001, 0.3, 2, 30, 2000]),
        ("duty", [0.01, 0.3, 0.9]),
    ];

    private readonly Random _random = new(61709);

    public static TheoryData<string> Sources =>
        [
            "lab",
            "sn-29500-2",
            "sn-29500-quoted",
            "iec-60115-1",
            "mil-hdbk-217f-n2",
            "fides-2022",
            "textbook",
            "mil-hdbk-217f",
        ];

    [Theory]
    [MemberData(nameof(Sources))]
    public async Task Stating_an_input_changes_the_number_or_the_status_or_else_names_it_as_unused(string source)
    {
        var cases = (
            from plain in await RatedLines(source)
            from column in Columns
            where !plain.Line.ContainsKey(column.Column)
            select (plain, column.Column, Values: new[] { Near(column.Low), Near(column.High) })
        ).ToList();

        var results = await Rate(
            source,
            cases.SelectMany(item => item.Values.Select(value => With(item.plain.Line, item.Column, value)))
        );

        var faults = new List<string>();
        foreach (var ((plain, column, _), pair) in cases.Zip(results.Chunk(2)))
        {
            var moves = Array.Exists(pair, result => !IsSame(result.Fit, plain.Result.Fit));
            var isNamed = pair.Select(result => result.Unused.Contains(column)).ToList();
            if (!moves && isNamed.Contains(false))
            {
                faults.Add($"{column} vanishes on {plain.Line.ToJsonString()}");
            }
            else if (pair.Zip(isNamed).Any(one => one.Second && !IsSame(one.First.Fit, plain.Result.Fit)))
            {
                faults.Add($"{column} is called unused, but moves {plain.Line.ToJsonString()}");
            }
        }

        AssertNone(faults);
    }

    [Theory]
    [MemberData(nameof(Sources))]
    public async Task Stating_an_input_at_its_assumed_value_changes_nothing(string source)
    {
        var references = (
            await Query(
                """
                SELECT t.code, jsonb_strip_nulls(jsonb_build_object(
                    CASE u.form WHEN 'absolute' THEN 'voltage_v' ELSE 'voltage_ratio' END, u.reference,
                    'current_ratio', i.reference, 'stress_region', c.reference_region, 'load', 'resistive',
                    'supply', 'ac', 'cycles_per_hour', t.reference_cycles_per_hour)) AS inputs
                FROM data.component_type t
                LEFT JOIN data.load_model u ON u.code = t.voltage_model
                LEFT JOIN data.load_model i ON i.code = t.current_model
                LEFT JOIN data.contact_model c ON c.code = t.contact_model
                """
            )
        ).ToDictionary(row => (string)row["code"], row => row["inputs"].AsObject());
        var convertsByIec = source is "lab" or "sn-29500-2" or "sn-29500-quoted" or "textbook";
        var cases = (
            from plain in await RatedLines(source, withRatings: false)
            from input in AssumedFor(plain.Result, source)
                .Concat(convertsByIec ? references[(string)plain.Line["component_type"]] : [])
            select (plain, Line: With(plain.Line, input.Key, input.Value))
        ).ToList();

        var results = await Rate(source, cases.Select(item => item.Line));

        AssertNone(
            cases
                .Zip(results)
                .Where(pair => !IsSame(pair.Second.Fit, pair.First.plain.Result.Fit, 1e-3))
                .Select(pair =>
                    $"{pair.First.Line.ToJsonString()}: {pair.Second.Fit}, not {pair.First.plain.Result.Fit}"
                )
        );
    }

    [Theory]
    [MemberData(nameof(Sources))]
    public async Task A_higher_temperature_voltage_or_load_never_lowers_a_rate(string source)
    {
        var cases = (
            from plain in await RatedLines(source)
            from stress in Stresses
            where !MayFall(source, (string)plain.Line["component_type"], stress.Column)
            select stress.Rising.Select(value => With(plain.Line, stress.Column, Near(value))).ToList()
        ).ToList();

        var results = new Queue<Result>(await Rate(source, cases.SelectMany(lines => lines)));

        var faults = new List<string>();
        foreach (var lines in cases)
        {
            var fits = lines.ConvertAll(_ => results.Dequeue().Fit);
            faults.AddRange(
                Enumerable
                    .Range(1, fits.Count - 1)
                    .Where(step => fits[step] < fits[step - 1] * (1 - 1e-12))
                    .Select(step => $"{lines[step].ToJsonString()}: {fits[step - 1]}, then {fits[step]}")
            );
        }

        AssertNone(faults);
    }

    /// <summary>The exceptions, each with the clause that makes it so.</summary>
    private static bool MayFall(string source, string type, string column) =>
        // IEC 61709, Tables 52 to 54, 58 and 59: a contact fails more often in a dry circuit than in the next region.
        (
            source is "lab" or "textbook"
            && type.Split('.')[0] is "relay" or "switch"
            && column is "voltage_v" or "voltage_ratio" or "current_ratio"
        )
        // MIL-HDBK-217F, 12.1: bearings last longest at about 20 °C, and the wear-out term is a table of steps.
        || (source == "mil-hdbk-217f-n2" && type == "other.motor" && column == "ambient_c")
        // FIDES 2022, humidity: it acts on most parts only while they are unpowered, and so falls with the duty.
        || (source == "fides-2022" && column == "duty");

    private static IEnumerable<KeyValuePair<string, JsonNode>> AssumedFor(Result result, string source)
    {
        yield return new("ambient_c", 40);
        yield return new("environment", "E1");
        yield return new("duty", 1);
        yield return new("temperature_rise_k", 0);
        if (source != "mil-hdbk-217f-n2")
        {
            yield return new("self_heating_k", result.ThetaOpC - 40);
            yield return new("theta_op_c", result.ThetaOpC);
        }

        foreach (var match in result.Notes.SelectMany(note => AssumedNumber().Matches(note)))
        {
            var column = match.Groups["column"].Value;
            if (Array.Exists(Columns, known => known.Column == column))
            {
                var value = decimal.Parse(
                    match.Groups["value"].Value,
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture
                );
                yield return new(column, value);
            }
        }
    }

    private static bool IsSame(double? one, double? other, double relative = 1e-12) =>
        one is null || other is null ? one == other : Math.Abs(one.Value - other.Value) <= relative * other.Value;

    private static void AssertNone(IEnumerable<string> faults) =>
        Assert.True(!faults.Any(), $"{faults.Count()} faults:\n{string.Join('\n', faults.Take(400))}");

    private static JsonObject With(JsonObject line, string column, JsonNode value)
    {
        var stated = line.DeepClone().AsObject();
        stated[column] = value.DeepClone();
        return stated;
    }

    [GeneratedRegex(
        @"^no (?<column>\w+) given: (?<value>[\d.]+) assumed|"
            + @"(?<=^not given, so assumed:.*) (?<column>\w+) (?<value>[\d.e-]+)(,|$)"
    )]
    private static partial Regex AssumedNumber();

    private JsonNode Near(object value) =>
        value is double number
            ? number * (1 + (0.05 * _random.NextDouble()))
            : System.Text.Json.JsonSerializer.SerializeToNode(value);

    /// <summary>A line of each type that the source rates. Every other one has ratings.</summary>
    private async Task<List<(JsonObject Line, Result Result)>> RatedLines(string source, bool withRatings = true)
    {
        const string Leaves = "FROM data.component_type WHERE assumed_member IS NULL AND code <> 'non-electrical'";
        await Execute(
            $"""
            INSERT INTO data.source (name) VALUES ('lab');
            INSERT INTO data.rate
                (component_type, source_class, source, basis, failure_rate, originator, issued_on, status)
            SELECT code, 'user', 'lab', 'expert', 7, 'lab', '2020-01-01', 'approved' {Leaves}
            """
        );
        var lines = (await Query($"SELECT code {Leaves} ORDER BY code")).ConvertAll(type =>
        {
            var line = JsonNode.Parse(withRatings && _random.Next(2) == 0 ? Ratings : "{}").AsObject();
            line["component_type"] = (string)type["code"];
            if (source == "iec-60115-1")
            {
                (line["quality"], line["rated_power_w"]) = ("E6", 0.5);
            }

            return line;
        });
        var rated = lines.Zip(await Rate(source, lines)).Where(pair => pair.Second.Fit is not null).ToList();
        Assert.True(rated.Count >= 5);
        return rated;
    }

    private Task<List<Result>> Rate(string source, IEnumerable<JsonObject> lines) =>
        Database.ReadAsync(session =>
            session.QueryAsync<Result>(
                """
                SELECT fit, theta_op_c, notes, jsonb_path_query_array(unused, '$[*].input') AS unused
                FROM rel.predict(NULL, source => @source, options => jsonb_build_object('lines', @lines::jsonb))
                """,
                new { source, lines = $"[{string.Join(',', lines.Select(line => line.ToJsonString()))}]" }
            )
        );

    private sealed record Result(double? Fit, double? ThetaOpC, string[] Notes, string[] Unused);
}
