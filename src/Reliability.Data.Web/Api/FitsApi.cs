using Microsoft.AspNetCore.Mvc;
using Reliability.Data.FieldData;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Api;

internal static class FitsApi
{
    public static void MapFits(this IEndpointRouteBuilder api) =>
        api.MapGet(
                "/field/fits",
                (
                    ReliabilityDatabase database,
                    [FromQuery(Name = "part_number")] string? partNumber,
                    string? manufacturer,
                    [FromQuery(Name = "component_type")] string? type,
                    string? assembly,
                    string? purpose,
                    double? confidence,
                    [FromQuery(Name = "hours_per_year")] double? hoursPerYear,
                    int? plots,
                    CancellationToken cancellation
                ) =>
                    new WeibullFitter(database).FitAsync(
                        new FitOptions
                        {
                            PartNumber = partNumber,
                            Manufacturer = manufacturer,
                            ComponentType = type,
                            Assembly = assembly,
                            Purpose = purpose,
                            Confidence = confidence,
                            HoursPerYear = hoursPerYear,
                            Plots = plots ?? 0,
                        },
                        cancellation
                    )
            )
            .WithTags("field")
            .RequireAuthorization(Roles.Reader)
            .WithSummary("Fit a Weibull distribution to the field evidence, and forecast next year's returns");
}
