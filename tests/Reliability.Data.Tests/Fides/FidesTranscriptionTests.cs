using System.Text.Json.Nodes;
using Reliability.Data.Tests.Support;
using Xunit.Abstractions;

namespace Reliability.Data.Tests.Fides;

/// <summary>The shipped model against the transcription that it was taken from, and on other people's boards.</summary>
public class FidesTranscriptionTests(ITestOutputHelper output) : DatabaseTest
{
    [SkippableFact]
    public async Task All_99_vectors_are_reproduced()
    {
        var vectors = FidesFolder.Read("test-vectors");
        var open = FidesFolder.Read("life-profiles").Where(phase => phase["profile"] == "car_open");
        (await Run("profiles", "import", Write(Csv([.. open.Select(FidesFolder.AsPhase)])))).Expect();

        var errors = new List<double>();
        foreach (var group in vectors.GroupBy(vector => vector["profile"]))
        {
            var bom = Csv([.. group.Select(AsLine)]);
            var result = await Predict(bom, "--handbook", "fides-2022", "--profile", group.Key);
            foreach (var (vector, line) in group.Zip(result.Lines))
            {
                var error = Math.Abs(line.FitEach / vector.Number("expected_fit") - 1 ?? 1);
                Assert.True(error <= 0.001, $"vector {vector["id"]}: {line.FitEach}; {string.Join("; ", line.Notes)}");
                Near(line.FitEach.Value, line.Factors.Values.Aggregate(line.BaseFit.Value, (fit, pi) => fit * pi));
                errors.Add(error);
            }
        }

        output.WriteLine($"largest relative error: {errors.Max():E1}");
        Assert.Equal(99, errors.Count);
    }

    [SkippableFact]
    public async Task The_rows_and_packages_equal_the_transcription()
    {
        await Compare(
            "passives",
            "SELECT * FROM data.fides_row WHERE heat_weight IS NOT NULL",
            "model row=name",
            "description lambda0_fit ea_ev s_ref=stress_ref stress_exponent rise_k g_th=heat_weight "
                + "g_tcy=cycling_weight g_mech=vibration_weight g_rh=humidity_weight ea_rh_ev=humidity_ea_ev "
                + "g_chem=chemical_weight sensitivity_key=sensitivity guide_page=place checked"
        );
        await Compare(
            "dies",
            "SELECT * FROM data.fides_row WHERE heat_weight IS NULL",
            "model row=name",
            "description lambda0_th_fit=lambda0_fit ea_ev t_ref_c=theta_ref_c lambda0_tcy_die_fit=die_solder_fit "
                + "lambda0_mech_die_fit=die_vibration_fit sensitivity_key=sensitivity guide_page=place checked"
        );
        await Compare(
            "sensitivity",
            "SELECT * FROM data.fides_sensitivity",
            "sensitivity_key=name",
            "eos=electrical mos=mechanical tos=thermal checked"
        );
        await Compare(
            "packages-discrete",
            "SELECT * FROM data.fides_package",
            "kind package=name",
            "lambda0_rh_fit=humidity_fit lambda0_tcy_case_fit=case_fit lambda0_tcy_solder_fit=solder_fit "
                + "lambda0_mech_fit=vibration_fit checked"
        );
        await Compare(
            "packages-ic",
            "SELECT *, nullif(pins_from, 1) AS pins_min FROM data.fides_ic_package",
            "package=name pins_min",
            "pins_max=pins_up_to a_rh=humidity_a b_rh=humidity_b a_tcy_case=case_a b_tcy_case=case_b "
                + "a_tcy_solder=solder_a b_tcy_solder=solder_b a_mech=vibration_a b_mech=vibration_b "
                + "rth_c_type=rth_factor checked"
        );
    }

    [SkippableFact]
    public async Task The_options_settings_and_profiles_equal_the_transcription()
    {
        var factors = FidesFolder.Read("factors").ToLookup(row => row["factor"]);
        var options = await Query("SELECT * FROM data.fides_option");
        foreach (var row in factors["connector_mount"].Concat(factors["pcb_technology"]).Concat(factors["pcb_class"]))
        {
            var name = row["factor"] == "pcb_class" ? $"class_{row["value"]}" : row["case"].Replace(' ', '_');
            var option = Assert.Single(options, option => (string)option["name"] == name);
            Assert.True(Same(row["value"], option["value"]) && Same(row["checked"], option["checked"]), name);
        }

        string[] defaults = ["pi_pm_default", "pi_process_default", "pi_pw_default", "pi_ruggedising_default"];
        Assert.Equal(
            defaults.SelectMany(factor => factors[factor]).Select(row => row.Number("value")),
            (
                await Query("SELECT * FROM rel.fides_settings WHERE name <> 'pi_film' ORDER BY name COLLATE \"C\"")
            ).Select(setting => (double?)setting["value"])
        );

        // Importing what is stored already writes nothing.
        var phases = FidesFolder.Read("life-profiles").ToLookup(phase => phase["profile"], FidesFolder.AsPhase);
        (await Run("profiles", "import", Write(Csv([.. phases["car"], .. phases["stationary40"]])))).Expect();
        Assert.Equal(6, await Scalar<int>("SELECT count(*)::int FROM data.profile_phase WHERE is_shipped"));
        const string Connector = "component_type=connector.rectangular pins=10";
        Near(
            (await PredictLine(Connector, "--handbook", "fides-2022", "--profile", "stationary40")).FitEach.Value,
            (await PredictLine(Connector, "--handbook", "fides-2022")).FitEach
        );
    }

    [SkippableFact]
    public async Task At_least_93_percent_of_the_placed_parts_of_the_real_boards_are_rated()
    {
        var lines = new List<Prediction.PredictionLine>();
        var boards = File.ReadLines(Repository.RealFile("bom-facts.csv")).Skip(1).ToList();
        foreach (var board in boards)
        {
            var path = Repository.RealFile($"boms/{board.Split(',')[0]}");
            lines.AddRange((await PredictNamed(path, "--handbook", "fides-2022")).Lines.Where(line => line.CanFail));
        }

        var (rated, placed) = (lines.Where(line => !line.IsGap).Sum(l => l.Quantity), lines.Sum(l => l.Quantity));
        output.WriteLine($"{rated} of {placed} placed parts rated");
        Assert.Equal(22, boards.Count);
        Assert.InRange((double)rated / placed, 0.93, 1);
    }

    private static bool Same(string given, JsonNode stored) =>
        double.TryParse(given, System.Globalization.CultureInfo.InvariantCulture, out var number)
            ? stored?.ToString() == $"p. {given}" || (double?)stored == number
            : given == (stored?.ToString() ?? "");

    /// <summary>A vector as a BOM line. Its type is any that the model serves, since the style picks the row.</summary>
    private static string AsLine(Dictionary<string, string> vector)
    {
        var (model, row) = (vector["model"], vector["row"]);
        var type = model switch
        {
            "resistor" => "resistor.metal-film",
            "capacitor" => "capacitor.ceramic",
            "magnetic" => "inductor.high-frequency",
            "discrete" => "diode.universal",
            "power" => "transistor.mos.power",
            "led" => "opto.led",
            "opto" => "opto.coupler.bipolar",
            "piezo" => "passive.crystal",
            "pcb" => "other.printed-board",
            "connector" => "connector.rectangular",
            _ => "ic.logic.cmos",
        };
        var stress = model switch
        {
            "resistor" => $"power_w={vector["applied"]} rated_power_w={vector["rated"]}",
            "piezo" => $"current_a={vector["applied"]} rated_current_a={vector["rated"]}",
            _ => $"voltage_v={vector["applied"]} rated_voltage_v={vector["rated"]}",
        };
        var vias = vector["pcb_technology"] == "0.5" ? "blind_vias" : "through_vias";
        var more = model == "pcb" ? $"layers={vector["layers"]}~class_{vector["pcb_class"]}~{vias}" : vector["package"];
        return $"designators=X{vector["id"]} component_type={type} fides_style={row}~{more} pins={vector["pins"]} "
            + $"elements={vector["n"]} {stress} self_heating_k={vector["rise_k"]} "
            + $"max_temp_c={vector["t_rated_max_c"]} placement={vector["pi_placement"]}";
    }

    /// <summary>The columns are given as "theirs=ours", or by the name that they share.</summary>
    private async Task Compare(string file, string sql, string keys, string columns)
    {
        var (given, stored) = (FidesFolder.Read(file), await Query(sql));
        Assert.Equal(given.Count, stored.Count);
        foreach (var row in given)
        {
            bool Agrees(JsonObject ours, string pair) => Same(row[pair.Split('=')[0]], ours[pair.Split('=')[^1]]);
            var match = Assert.Single(stored, ours => keys.Split(' ').All(pair => Agrees(ours, pair)));
            Assert.All(columns.Split(' '), pair => Assert.True(Agrees(match, pair), $"{pair} of {match}"));
        }
    }
}
