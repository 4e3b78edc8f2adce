using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Reliability.Data.Rates;

internal static class RateFingerprint
{
    /// <summary>
    /// A hash of what a rate states and what it is for.
    /// Unset attributes do not count, so a new one leaves old hashes valid.
    /// </summary>
    public static string Of(Rate rate)
    {
        var stated = JsonNode
            .Parse(Json.WriteSparse<RateStatement>(rate))!
            .AsObject()
            .Select(pair => $"{pair.Key}={pair.Value!.ToJsonString()}")
            .Where(pair => !pair.EndsWith("=false", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);
        return Convert.ToHexStringLower(
            SHA256
                .HashData(
                    Encoding.UTF8.GetBytes(
                        $"{rate.PartId}|{rate.ComponentType}|{rate.SupersedesId}|{string.Join('|', stated)}"
                    )
                )
                .AsSpan(0, 16)
        );
    }
}
