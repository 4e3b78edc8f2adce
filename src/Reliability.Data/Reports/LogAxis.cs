namespace Reliability.Data.Reports;

/// <summary>A logarithmic axis of whole decades that holds all the given values above zero.</summary>
internal sealed class LogAxis
{
    private const int MostTicks = 5;

    private readonly int _lowest;
    private readonly int _highest;

    public LogAxis(IEnumerable<double?> values)
    {
        var powers = values
            .OfType<double>()
            .Where(value => value > 0 && double.IsFinite(value))
            .Select(Math.Log10)
            .DefaultIfEmpty(0)
            .ToList();
        _lowest = (int)Math.Floor(powers.Min() - 0.01);
        _highest = (int)Math.Ceiling(powers.Max() + 0.01);
    }

    public IEnumerable<double> Ticks
    {
        get
        {
            var decades = _highest - _lowest;
            var (step, leads) = ((decades + MostTicks - 1) / MostTicks, decades <= 2 ? (int[])[1, 2, 5] : [1]);
            return from index in Enumerable.Range(0, (decades / step) + 1)
                from lead in leads
                where lead == 1 || index < decades
                select lead * Math.Pow(10, _lowest + (index * step));
        }
    }

    /// <summary>The place of a value, from 0 to 100. Zero lies beyond the axis, and is put at its start.</summary>
    public double PercentOf(double value) => value > 0 ? 100 * (Math.Log10(value) - _lowest) / (_highest - _lowest) : 0;
}
