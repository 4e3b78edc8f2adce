using System.Text.Json;
using System.Text.Json.Nodes;
using Reliability.Data.Boms;
using Reliability.Data.Prediction;

namespace Reliability.Data.Tests.Storage;

/// <summary>Holds <see cref="PlainJson"/> to the serializer, with every property that the records have.</summary>
public sealed class PlainJsonTests
{
    private static readonly string[] Texts = ["", "R1", "\"\\\n\t'", "µ 电阻 😀", "<&+>\0"];
    private static readonly double[] Numbers = [0, -40, 0.1 + 0.2, 1e-300, 1e21, double.MaxValue];

    private readonly Random _random = new(61709);

    [Fact]
    public void Lines_of_a_bill_are_written_as_the_serializer_writes_them()
    {
        var lines = Many<BomLine>();

        var written = JsonNode.Parse(PlainJson.WriteSparse(lines));

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Json.WriteSparse(lines)), written));
    }

    [Fact]
    public void Lines_of_a_prediction_are_read_as_the_serializer_reads_them() => AssertReadAlike<PredictionLine>();

    [Fact]
    public void The_context_is_read_as_the_serializer_reads_it() => AssertReadAlike<PredictionContext>();

    [Fact]
    public void An_unknown_column_is_passed_over_and_null_never_becomes_zero()
    {
        Assert.Equal(2, PlainJson.Read<PredictionLine>("""{"later": [1], "fit": 2}""").Fit);
        Assert.Null(PlainJson.Read<PredictionLine>("""{"fit": null}""").Fit);
        Assert.Throws<InvalidOperationException>(() => PlainJson.Read<PredictionLine>("""{"quantity": null}"""));
    }

    private void AssertReadAlike<T>()
        where T : class, new() =>
        Assert.All(Many<T>().Select(Json.Write), json => Assert.Equal(json, Json.Write(PlainJson.Read<T>(json))));

    private List<T> Many<T>()
        where T : new()
    {
        var records = Enumerable.Range(0, 200).Select(_ => new T()).ToList();
        foreach (var property in typeof(T).GetProperties().Where(property => property.CanWrite))
        {
            records
                .Where(_ => _random.Next(4) > 0)
                .ToList()
                .ForEach(record => property.SetValue(record, Any(property.PropertyType)));
        }

        return records;
    }

    private object Any(Type type)
    {
        var text = Texts[_random.Next(Texts.Length)];
        var number = Numbers[_random.Next(Numbers.Length)];
        object[] samples =
        [
            text,
            number,
            _random.Next(),
            _random.NextInt64(),
            _random.Next(2) == 0,
            new DateTimeOffset(2026, 3, 1, 0, 0, 0, TimeSpan.FromHours(2)).AddTicks(_random.Next()),
            Texts[.._random.Next(Texts.Length)],
            new[] { 1, _random.Next() },
            new Dictionary<string, double> { ["pi_T"] = 1, [text] = number },
            new Dictionary<string, string> { ["none"] = null, [text] = text },
            new RedundantGroup[] { new([1, 2], text, 3, 2, 1) },
            new ConversionStep[] { new(text, number, null, text) },
            new PhaseRate[] { new(text, 0.25, true, number) },
            new LineInput[] { new(text, JsonSerializer.SerializeToElement(number), text, true) },
            new UnusedInput[]
            {
                new()
                {
                    Input = text,
                    Value = JsonSerializer.SerializeToElement(number),
                    Why = text,
                },
            },
        ];
        return Array.Find(samples, type.IsInstanceOfType)
            ?? throw new NotSupportedException($"Add a sample of {type}.");
    }
}
