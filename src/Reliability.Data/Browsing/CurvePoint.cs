namespace Reliability.Data.Reports;

/// <summary>One part's rate at an ambient temperature. Null where it has none, such as beyond its limits.</summary>
public sealed record CurvePoint(double AmbientC, double? FitEach);
