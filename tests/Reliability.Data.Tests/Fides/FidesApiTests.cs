using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Fides;

public class FidesApiTests : WebTest
{
    [Fact]
    public async Task A_curator_replaces_a_setting_within_its_range_and_with_a_justification()
    {
        const string Route = "/api/v1/fides-settings/pi_process";
        var version = $"\"{(await Send("reader", $"GET {Route}")).Expect(200).Json["change_id"]}\"";

        (await Send("curator", $"PUT {Route}", new { value = 2, is_shipped = true }, version)).Expect(422);
        (await Send("curator", $"PUT {Route}", new { value = 20, justification = "audit" }, version)).Expect(422);
        (await Send("curator", $"PUT {Route}", new { value = 2, justification = "audit" }, version)).Expect(200);

        var line = await PredictLine("component_type=opto.led", "--handbook", "fides-2022");
        Assert.Equal(2, line.Factors["pi_process"]);
    }
}
