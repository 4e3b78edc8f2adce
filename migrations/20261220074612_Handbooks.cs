using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Reliability.Data.Migrations
{
    /// <inheritdoc />
    public partial class Handbooks : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropCheckConstraint(
                name: "stress_model_form",
                schema: "data",
                table: "stress_model");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_idle_conditions",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.AlterTable(
                name: "profile_phase",
                schema: "data",
                comment: "Phases of the named mission profiles (B.2.5.3). A profile gives hours, or shares that add up to 1.",
                oldComment: "Phases of the named mission profiles (B.2.5.3). A profile's shares add up to 1.");

            migrationBuilder.AddColumn<string>(
                name: "caveat",
                schema: "data",
                table: "source",
                type: "text",
                nullable: true,
                comment: "What every output that names the source says of it, such as that it is second-hand.");

            migrationBuilder.AddColumn<bool>(
                name: "only_if_named",
                schema: "data",
                table: "source",
                type: "boolean",
                nullable: true,
                comment: "True: its handbook rates count only where a policy lists the source, or a request names it.");

            migrationBuilder.AddColumn<bool>(
                name: "is_nearest",
                schema: "data",
                table: "rate",
                type: "boolean",
                nullable: true,
                comment: "True where the handbook has no row for the type, and this is the figure of its nearest equivalent.");

            migrationBuilder.AddColumn<string>(
                name: "variant",
                schema: "data",
                table: "rate",
                type: "text",
                nullable: true,
                comment: "Where a source splits a type: the side that the rate is for, such as C0G.");

            migrationBuilder.AlterColumn<double>(
                name: "share",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "Share of time. Null where the profile gives hours.",
                oldClrType: typeof(double),
                oldType: "double precision",
                oldComment: "Share of time.");

            migrationBuilder.AlterColumn<double>(
                name: "idle_factor",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "Rate while idle over the full-stress rate. Null: 0.1. Not for FIDES.",
                oldClrType: typeof(double),
                oldType: "double precision",
                oldNullable: true,
                oldComment: "Rate while idle over the full-stress rate. Null: 0.1.");

            migrationBuilder.AddColumn<double>(
                name: "cycle_delta_k",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "For FIDES: swing of a thermal cycle, in K.");

            migrationBuilder.AddColumn<double>(
                name: "cycle_hours",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "For FIDES: length of one cycle, in hours.");

            migrationBuilder.AddColumn<double>(
                name: "cycle_max_c",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "For FIDES: highest temperature of a cycle, in °C.");

            migrationBuilder.AddColumn<double>(
                name: "cycles",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "For FIDES: thermal cycles within the phase's hours.");

            migrationBuilder.AddColumn<double>(
                name: "hours",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "Length of the phase in hours, in place of share.");

            migrationBuilder.AddColumn<double>(
                name: "humidity",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "For FIDES: relative humidity at the board, from 0 to 1.");

            migrationBuilder.AddColumn<bool>(
                name: "is_shipped",
                schema: "data",
                table: "profile_phase",
                type: "boolean",
                nullable: false,
                defaultValueSql: "false",
                comment: "True while the phase is as the product ships it.");

            migrationBuilder.AddColumn<double>(
                name: "pi_application",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "For FIDES: Pi_application.");

            migrationBuilder.AddColumn<double>(
                name: "pi_chemical",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "For FIDES: the product of the four pollution factors. 0 in a hermetic housing.");

            migrationBuilder.AddColumn<double>(
                name: "vibration_grms",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "For FIDES: random vibration, in g rms.");

            migrationBuilder.AlterColumn<string[]>(
                name: "source_order",
                schema: "data",
                table: "policy",
                type: "text[]",
                nullable: false,
                defaultValueSql: "'{}'",
                comment: "Order of preference among sources of one class. Others come last, unless they are only_if_named.",
                oldClrType: typeof(string[]),
                oldType: "text[]",
                oldDefaultValueSql: "'{}'",
                oldComment: "Order of preference among sources of one class. Sources that are not listed come last.");

            migrationBuilder.AddColumn<string>(
                name: "handbook",
                schema: "data",
                table: "policy",
                type: "text",
                nullable: true,
                comment: "Admit this handbook and no other. The team's and manufacturers' rates still win.");

            migrationBuilder.AddColumn<bool>(
                name: "nearest_last",
                schema: "data",
                table: "policy",
                type: "boolean",
                nullable: true,
                comment: "True: a handbook's own row for a type comes before another handbook's nearest equivalent.");

            migrationBuilder.AddColumn<string>(
                name: "fides_style",
                schema: "data",
                table: "part",
                type: "text",
                nullable: true,
                comment: "Row of the tables of FIDES. Null: the usual one for the type.");

            migrationBuilder.AddColumn<double>(
                name: "frequency_hz",
                schema: "data",
                table: "part",
                type: "double precision",
                nullable: true,
                comment: "Frequency in Hz, of a crystal, an oscillator or a radio-frequency part.");

            migrationBuilder.AddColumn<string>(
                name: "mil_inputs",
                schema: "data",
                table: "part",
                type: "text",
                nullable: true,
                comment: "Further inputs of the MIL-HDBK-217F model, as name=value with semicolons between them.");

            migrationBuilder.AddColumn<string>(
                name: "mil_style",
                schema: "data",
                table: "part",
                type: "text",
                nullable: true,
                comment: "Style or row of MIL-HDBK-217F, such as RM or CDR. Null: the usual one for the type.");

            migrationBuilder.AddColumn<string>(
                name: "package",
                schema: "data",
                table: "part",
                type: "text",
                nullable: true,
                comment: "Package, such as 0603, SOT-23 or QFN-32. Null: read from the footprint.");

            migrationBuilder.AddColumn<double>(
                name: "placement",
                schema: "data",
                table: "part",
                type: "double precision",
                nullable: true,
                comment: "Pi_placement of FIDES. Null: the usual one for the type.");

            migrationBuilder.AddColumn<string[]>(
                name: "shipped_order",
                schema: "data",
                table: "installation",
                type: "text[]",
                nullable: false,
                defaultValueSql: "'{}'",
                comment: "The shipped handbooks in the order that a new database prefers them.");

            migrationBuilder.AddColumn<string>(
                name: "fides_style",
                schema: "data",
                table: "assembly_line",
                type: "text",
                nullable: true,
                comment: "Row of the tables of FIDES. Null: the usual one for the type.");

            migrationBuilder.AddColumn<double>(
                name: "frequency_hz",
                schema: "data",
                table: "assembly_line",
                type: "double precision",
                nullable: true,
                comment: "Frequency in Hz, of a crystal, an oscillator or a radio-frequency part.");

            migrationBuilder.AddColumn<string>(
                name: "mil_inputs",
                schema: "data",
                table: "assembly_line",
                type: "text",
                nullable: true,
                comment: "Further inputs of the MIL-HDBK-217F model, as name=value with semicolons between them.");

            migrationBuilder.AddColumn<string>(
                name: "mil_style",
                schema: "data",
                table: "assembly_line",
                type: "text",
                nullable: true,
                comment: "Style or row of MIL-HDBK-217F, such as RM or CDR. Null: the usual one for the type.");

            migrationBuilder.AddColumn<string>(
                name: "package",
                schema: "data",
                table: "assembly_line",
                type: "text",
                nullable: true,
                comment: "Package, such as 0603, SOT-23 or QFN-32. Null: read from the footprint.");

            migrationBuilder.AddColumn<double>(
                name: "placement",
                schema: "data",
                table: "assembly_line",
                type: "double precision",
                nullable: true,
                comment: "Pi_placement of FIDES. Null: the usual one for the type.");

            migrationBuilder.CreateTable(
                name: "fides_ic_package",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "The word for it in fides_style."),
                    pins_from = table.Column<int>(type: "integer", nullable: false, comment: "The fewest pins of the row."),
                    pins_up_to = table.Column<int>(type: "integer", nullable: true, comment: "The most pins of the row."),
                    description = table.Column<string>(type: "text", nullable: true, comment: "What it is."),
                    members = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "Its other names."),
                    nearest_for = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "Packages that the guide lacks or tells apart, and for which this project takes the row."),
                    humidity_a = table.Column<double>(type: "double precision", nullable: true, comment: "a for humidity. Null: hermetic."),
                    humidity_b = table.Column<double>(type: "double precision", nullable: true, comment: "b for humidity."),
                    case_a = table.Column<double>(type: "double precision", nullable: false, comment: "a for thermal cycling of the case."),
                    case_b = table.Column<double>(type: "double precision", nullable: false, comment: "b for thermal cycling of the case."),
                    solder_a = table.Column<double>(type: "double precision", nullable: false, comment: "a for thermal cycling of the solder joints."),
                    solder_b = table.Column<double>(type: "double precision", nullable: false, comment: "b for thermal cycling of the solder joints."),
                    vibration_a = table.Column<double>(type: "double precision", nullable: false, comment: "a for vibration."),
                    vibration_b = table.Column<double>(type: "double precision", nullable: false, comment: "b for vibration."),
                    rth_factor = table.Column<double>(type: "double precision", nullable: true, comment: "The package's constant in its default thermal resistance, in K/W."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1)."),
                    place = table.Column<string>(type: "text", nullable: true, comment: "Where the guide states it."),
                    @checked = table.Column<int>(name: "checked", type: "integer", nullable: true, comment: "How many transcriptions agree. 1 makes the row provisional.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_fides_ic_package", x => new { x.name, x.pins_from });
                    table.CheckConstraint("fides_ic_package_case_a", "\"case_a\" >= 0 AND \"case_a\" <= 50");
                    table.CheckConstraint("fides_ic_package_case_b", "\"case_b\" >= 0 AND \"case_b\" <= 5");
                    table.CheckConstraint("fides_ic_package_checked", "\"checked\" >= 1 AND \"checked\" <= 100");
                    table.CheckConstraint("fides_ic_package_description", "btrim(\"description\") <> '' AND length(\"description\") <= 200");
                    table.CheckConstraint("fides_ic_package_humidity", "(humidity_a IS NULL) = (humidity_b IS NULL)");
                    table.CheckConstraint("fides_ic_package_humidity_a", "\"humidity_a\" >= 0 AND \"humidity_a\" <= 50");
                    table.CheckConstraint("fides_ic_package_humidity_b", "\"humidity_b\" >= 0 AND \"humidity_b\" <= 5");
                    table.CheckConstraint("fides_ic_package_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("fides_ic_package_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("fides_ic_package_name", "btrim(\"name\") <> '' AND length(\"name\") <= 50");
                    table.CheckConstraint("fides_ic_package_name_form", "name ~ '^[A-Za-z0-9_-]+$'");
                    table.CheckConstraint("fides_ic_package_pins", "pins_up_to >= pins_from");
                    table.CheckConstraint("fides_ic_package_pins_from", "\"pins_from\" >= 1 AND \"pins_from\" <= 100000");
                    table.CheckConstraint("fides_ic_package_pins_up_to", "\"pins_up_to\" >= 1 AND \"pins_up_to\" <= 100000");
                    table.CheckConstraint("fides_ic_package_place", "btrim(\"place\") <> '' AND length(\"place\") <= 200");
                    table.CheckConstraint("fides_ic_package_rth_factor", "\"rth_factor\" >= 1 AND \"rth_factor\" <= 10000");
                    table.CheckConstraint("fides_ic_package_solder_a", "\"solder_a\" >= 0 AND \"solder_a\" <= 50");
                    table.CheckConstraint("fides_ic_package_solder_b", "\"solder_b\" >= 0 AND \"solder_b\" <= 5");
                    table.CheckConstraint("fides_ic_package_vibration_a", "\"vibration_a\" >= 0 AND \"vibration_a\" <= 50");
                    table.CheckConstraint("fides_ic_package_vibration_b", "\"vibration_b\" >= 0 AND \"vibration_b\" <= 5");
                },
                comment: "FIDES: the packages of ICs and optocouplers. Each basic rate is exp(-a) * pins ^ b, in FIT.");

            migrationBuilder.CreateTable(
                name: "fides_option",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "The word for it in fides_style."),
                    choice = table.Column<string>(type: "text", nullable: false, comment: "What it settles."),
                    value = table.Column<double>(type: "double precision", nullable: false, comment: "The factor."),
                    description = table.Column<string>(type: "text", nullable: true, comment: "What it is."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1)."),
                    place = table.Column<string>(type: "text", nullable: true, comment: "Where the guide states it."),
                    @checked = table.Column<int>(name: "checked", type: "integer", nullable: true, comment: "How many transcriptions agree. 1 makes the row provisional.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_fides_option", x => x.name);
                    table.CheckConstraint("fides_option_checked", "\"checked\" >= 1 AND \"checked\" <= 100");
                    table.CheckConstraint("fides_option_choice", "\"choice\" IN ('mounting', 'vias', 'class', 'underfill', 'substrate', 'rating')");
                    table.CheckConstraint("fides_option_description", "btrim(\"description\") <> '' AND length(\"description\") <= 200");
                    table.CheckConstraint("fides_option_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("fides_option_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("fides_option_name", "btrim(\"name\") <> '' AND length(\"name\") <= 50");
                    table.CheckConstraint("fides_option_name_form", "name ~ '^[A-Za-z0-9_-]+$'");
                    table.CheckConstraint("fides_option_place", "btrim(\"place\") <> '' AND length(\"place\") <= 200");
                    table.CheckConstraint("fides_option_value", "\"value\" >= 0.001 AND \"value\" <= 1000");
                },
                comment: "FIDES: the factors that a word of fides_style picks.");

            migrationBuilder.CreateTable(
                name: "fides_package",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "The word for it in fides_style."),
                    kind = table.Column<string>(type: "text", nullable: false, comment: "What it holds."),
                    description = table.Column<string>(type: "text", nullable: true, comment: "What it is."),
                    members = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "The packages that the guide files here."),
                    nearest_for = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "Packages that the guide lacks, and for which this project takes the row."),
                    humidity_fit = table.Column<double>(type: "double precision", nullable: false, comment: "Basic rate for humidity, in FIT."),
                    case_fit = table.Column<double>(type: "double precision", nullable: false, comment: "Basic rate for thermal cycling of the case, in FIT."),
                    solder_fit = table.Column<double>(type: "double precision", nullable: false, comment: "Basic rate for thermal cycling of the solder joints, in FIT."),
                    vibration_fit = table.Column<double>(type: "double precision", nullable: false, comment: "Basic rate for vibration, in FIT."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1)."),
                    place = table.Column<string>(type: "text", nullable: true, comment: "Where the guide states it."),
                    @checked = table.Column<int>(name: "checked", type: "integer", nullable: true, comment: "How many transcriptions agree. 1 makes the row provisional.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_fides_package", x => x.name);
                    table.CheckConstraint("fides_package_case_fit", "\"case_fit\" >= 0 AND \"case_fit\" <= 1000000");
                    table.CheckConstraint("fides_package_checked", "\"checked\" >= 1 AND \"checked\" <= 100");
                    table.CheckConstraint("fides_package_description", "btrim(\"description\") <> '' AND length(\"description\") <= 200");
                    table.CheckConstraint("fides_package_humidity_fit", "\"humidity_fit\" >= 0 AND \"humidity_fit\" <= 1000000");
                    table.CheckConstraint("fides_package_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("fides_package_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("fides_package_kind", "\"kind\" IN ('discrete', 'led')");
                    table.CheckConstraint("fides_package_name", "btrim(\"name\") <> '' AND length(\"name\") <= 50");
                    table.CheckConstraint("fides_package_name_form", "name ~ '^[A-Za-z0-9_-]+$'");
                    table.CheckConstraint("fides_package_place", "btrim(\"place\") <> '' AND length(\"place\") <= 200");
                    table.CheckConstraint("fides_package_solder_fit", "\"solder_fit\" >= 0 AND \"solder_fit\" <= 1000000");
                    table.CheckConstraint("fides_package_vibration_fit", "\"vibration_fit\" >= 0 AND \"vibration_fit\" <= 1000000");
                },
                comment: "FIDES: the packages of discrete semiconductors and LEDs.");

            migrationBuilder.CreateTable(
                name: "fides_reference_profile",
                schema: "data",
                columns: table => new
                {
                    environment = table.Column<string>(type: "text", nullable: false, comment: "The environment."),
                    name = table.Column<string>(type: "text", nullable: false, comment: "What the notes call it."),
                    humidity = table.Column<double>(type: "double precision", nullable: false, comment: "Relative humidity at the board, from 0 to 1."),
                    cycle_delta_k = table.Column<double>(type: "double precision", nullable: false, comment: "Swing of a thermal cycle around the ambient, in K."),
                    cycles_per_year = table.Column<double>(type: "double precision", nullable: false, comment: "Thermal cycles in 8,760 hours."),
                    cycle_hours = table.Column<double>(type: "double precision", nullable: false, comment: "Length of one cycle, in hours."),
                    vibration_grms = table.Column<double>(type: "double precision", nullable: false, comment: "Random vibration, in g rms."),
                    pi_application = table.Column<double>(type: "double precision", nullable: false, comment: "Pi_application."),
                    pi_chemical = table.Column<double>(type: "double precision", nullable: false, comment: "The product of the four pollution factors."),
                    note = table.Column<string>(type: "text", nullable: true, comment: "What it stands for, and whose it is."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_fides_reference_profile", x => x.environment);
                    table.CheckConstraint("fides_reference_profile_cycle_delta_k", "\"cycle_delta_k\" >= 0 AND \"cycle_delta_k\" <= 500");
                    table.CheckConstraint("fides_reference_profile_cycle_hours", "\"cycle_hours\" >= 1E-06 AND \"cycle_hours\" <= 10000000");
                    table.CheckConstraint("fides_reference_profile_cycles_fit", "cycles_per_year * cycle_hours <= 8784");
                    table.CheckConstraint("fides_reference_profile_cycles_per_year", "\"cycles_per_year\" >= 0 AND \"cycles_per_year\" <= 1000000000");
                    table.CheckConstraint("fides_reference_profile_environment", "btrim(\"environment\") <> '' AND length(\"environment\") <= 50");
                    table.CheckConstraint("fides_reference_profile_humidity", "\"humidity\" >= 0 AND \"humidity\" <= 1");
                    table.CheckConstraint("fides_reference_profile_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("fides_reference_profile_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("fides_reference_profile_name", "btrim(\"name\") <> '' AND length(\"name\") <= 100");
                    table.CheckConstraint("fides_reference_profile_note", "btrim(\"note\") <> '' AND length(\"note\") <= 500");
                    table.CheckConstraint("fides_reference_profile_pi_application", "\"pi_application\" >= 1 AND \"pi_application\" <= 10");
                    table.CheckConstraint("fides_reference_profile_pi_chemical", "\"pi_chemical\" >= 0 AND \"pi_chemical\" <= 32");
                    table.CheckConstraint("fides_reference_profile_vibration_grms", "\"vibration_grms\" >= 0 AND \"vibration_grms\" <= 100");
                    table.ForeignKey(
                        name: "fk_fides_reference_profile_environment_environment",
                        column: x => x.environment,
                        principalSchema: "data",
                        principalTable: "environment",
                        principalColumn: "code");
                },
                comment: "The always-powered life that FIDES takes in an environment, for whatever no profile states.");

            migrationBuilder.CreateTable(
                name: "fides_sensitivity",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "Name of the technology."),
                    electrical = table.Column<double>(type: "double precision", nullable: false, comment: "The mark for electrical overstress (EOS)."),
                    mechanical = table.Column<double>(type: "double precision", nullable: false, comment: "The mark for mechanical overstress (MOS)."),
                    thermal = table.Column<double>(type: "double precision", nullable: false, comment: "The mark for thermal overstress (TOS)."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1)."),
                    place = table.Column<string>(type: "text", nullable: true, comment: "Where the guide states it."),
                    @checked = table.Column<int>(name: "checked", type: "integer", nullable: true, comment: "How many transcriptions agree. 1 makes the row provisional.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_fides_sensitivity", x => x.name);
                    table.CheckConstraint("fides_sensitivity_checked", "\"checked\" >= 1 AND \"checked\" <= 100");
                    table.CheckConstraint("fides_sensitivity_electrical", "\"electrical\" >= 1 AND \"electrical\" <= 10");
                    table.CheckConstraint("fides_sensitivity_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("fides_sensitivity_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("fides_sensitivity_mechanical", "\"mechanical\" >= 1 AND \"mechanical\" <= 10");
                    table.CheckConstraint("fides_sensitivity_name", "btrim(\"name\") <> '' AND length(\"name\") <= 50");
                    table.CheckConstraint("fides_sensitivity_place", "btrim(\"place\") <> '' AND length(\"place\") <= 200");
                    table.CheckConstraint("fides_sensitivity_thermal", "\"thermal\" >= 1 AND \"thermal\" <= 10");
                },
                comment: "FIDES: how sensitive a technology is to each kind of overstress.");

            migrationBuilder.CreateTable(
                name: "fides_setting",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "The factor. pi_pm_active is for ICs, discrete semiconductors, LEDs and optocouplers."),
                    value = table.Column<double>(type: "double precision", nullable: false, comment: "Its value."),
                    place = table.Column<string>(type: "text", nullable: true, comment: "Where the guide states the default."),
                    @checked = table.Column<int>(name: "checked", type: "integer", nullable: true, comment: "How many transcriptions agree on the default. 1 makes it provisional."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_fides_setting", x => x.name);
                    table.CheckConstraint("fides_setting_checked", "\"checked\" >= 1 AND \"checked\" <= 100");
                    table.CheckConstraint("fides_setting_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("fides_setting_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("fides_setting_name", "\"name\" IN ('pi_pm_active', 'pi_pm_passive', 'pi_process', 'pi_ruggedising', 'pi_pw', 'pi_film')");
                    table.CheckConstraint("fides_setting_pi_film_from_1_to_30", "name <> 'pi_film' OR value BETWEEN 1 AND 30");
                    table.CheckConstraint("fides_setting_pi_pm_from_half_to_2", "name NOT IN ('pi_pm_active', 'pi_pm_passive') OR value BETWEEN 0.5 AND 2.02");
                    table.CheckConstraint("fides_setting_pi_process_from_1_to_8", "name <> 'pi_process' OR value BETWEEN 1 AND 8");
                    table.CheckConstraint("fides_setting_pi_pw_from_1_to_30", "name <> 'pi_pw' OR value BETWEEN 1 AND 30");
                    table.CheckConstraint("fides_setting_pi_ruggedising_from_1_to_2", "name <> 'pi_ruggedising' OR value BETWEEN 1 AND 2.02");
                    table.CheckConstraint("fides_setting_place", "btrim(\"place\") <> '' AND length(\"place\") <= 200");
                    table.CheckConstraint("fides_setting_value", "\"value\" >= 1E-30 AND \"value\" <= 1E+18");
                },
                comment: "FIDES: the factors that grade the team and its suppliers.");

            migrationBuilder.CreateTable(
                name: "fides_type",
                schema: "data",
                columns: table => new
                {
                    component_type = table.Column<string>(type: "text", nullable: false, comment: "The type. A type without a row takes that of the type above it."),
                    model = table.Column<string>(type: "text", nullable: false, comment: "The model of its usual row."),
                    style = table.Column<string>(type: "text", nullable: false, comment: "The name of its usual row."),
                    package = table.Column<string>(type: "text", nullable: true, comment: "The usual package of a semiconductor."),
                    pins = table.Column<int>(type: "integer", nullable: true, comment: "The usual pins, contacts or terminations."),
                    elements = table.Column<int>(type: "integer", nullable: true, comment: "The usual number of elements in the package. Null: 1."),
                    placement = table.Column<double>(type: "double precision", nullable: false, comment: "The usual Pi_placement."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_fides_type", x => x.component_type);
                    table.CheckConstraint("fides_type_component_type", "btrim(\"component_type\") <> '' AND length(\"component_type\") <= 200");
                    table.CheckConstraint("fides_type_elements", "\"elements\" >= 1 AND \"elements\" <= 100000");
                    table.CheckConstraint("fides_type_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("fides_type_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("fides_type_model", "btrim(\"model\") <> '' AND length(\"model\") <= 50");
                    table.CheckConstraint("fides_type_package", "btrim(\"package\") <> '' AND length(\"package\") <= 50");
                    table.CheckConstraint("fides_type_pins", "\"pins\" >= 1 AND \"pins\" <= 100000");
                    table.CheckConstraint("fides_type_placement", "\"placement\" >= 1 AND \"placement\" <= 2.5");
                    table.CheckConstraint("fides_type_style", "btrim(\"style\") <> '' AND length(\"style\") <= 50");
                    table.ForeignKey(
                        name: "fk_fides_type_component_type_component_type",
                        column: x => x.component_type,
                        principalSchema: "data",
                        principalTable: "component_type",
                        principalColumn: "code");
                },
                comment: "What FIDES takes for a type where a line does not say. These are not the guide's.");

            migrationBuilder.CreateTable(
                name: "mil_constant",
                schema: "data",
                columns: table => new
                {
                    table_name = table.Column<string>(type: "text", nullable: false, comment: "The table, as styles name it."),
                    name = table.Column<string>(type: "text", nullable: false, comment: "Name of the constant."),
                    matches = table.Column<string>(type: "text", nullable: false, defaultValueSql: "''", comment: "For a word input: the word."),
                    up_to = table.Column<double>(type: "double precision", nullable: false, defaultValueSql: "1e18", comment: "For a number: where the row ends."),
                    input = table.Column<string>(type: "text", nullable: true, comment: "The quantity that picks the row, or without which the constant is not needed."),
                    below = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "Whether up_to itself belongs to the next row."),
                    value = table.Column<double>(type: "double precision", nullable: false, comment: "The figure. Rates are in failures per 10^6 h."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1)."),
                    section = table.Column<string>(type: "text", nullable: false, comment: "The section of the handbook that states it."),
                    @checked = table.Column<int>(name: "checked", type: "integer", nullable: true, comment: "How many transcriptions agree on it. 1 makes it provisional. Null: not counted.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_mil_constant", x => new { x.table_name, x.name, x.matches, x.up_to });
                    table.CheckConstraint("mil_constant_checked", "\"checked\" >= 1 AND \"checked\" <= 100");
                    table.CheckConstraint("mil_constant_input", "btrim(\"input\") <> '' AND length(\"input\") <= 50");
                    table.CheckConstraint("mil_constant_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("mil_constant_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("mil_constant_name", "btrim(\"name\") <> '' AND length(\"name\") <= 50");
                    table.CheckConstraint("mil_constant_picked", "(matches = '' OR up_to = 1e18) AND (input IS NOT NULL OR matches = '' AND up_to = 1e18)");
                    table.CheckConstraint("mil_constant_section", "btrim(\"section\") <> '' AND length(\"section\") <= 50");
                    table.CheckConstraint("mil_constant_table_name", "btrim(\"table_name\") <> '' AND length(\"table_name\") <= 100");
                    table.CheckConstraint("mil_constant_up_to", "\"up_to\" >= 0 AND \"up_to\" <= 1E+18");
                    table.CheckConstraint("mil_constant_value", "\"value\" >= -1000000000 AND \"value\" <= 1000000000");
                    table.CheckConstraint("mil_constant_word", "matches = lower(matches)");
                },
                comment: "The constants of the formulas of MIL-HDBK-217F. One that depends on an input has several rows.");

            migrationBuilder.CreateTable(
                name: "mil_environment_factor",
                schema: "data",
                columns: table => new
                {
                    table_name = table.Column<string>(type: "text", nullable: false, comment: "The table, as styles name it."),
                    environment = table.Column<string>(type: "text", nullable: false, comment: "The environment."),
                    value = table.Column<double>(type: "double precision", nullable: false, comment: "pi_E, or for section 16.2 the swing in K."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1)."),
                    section = table.Column<string>(type: "text", nullable: false, comment: "The section of the handbook that states it."),
                    @checked = table.Column<int>(name: "checked", type: "integer", nullable: true, comment: "How many transcriptions agree on it. 1 makes it provisional. Null: not counted.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_mil_environment_factor", x => new { x.table_name, x.environment });
                    table.CheckConstraint("mil_environment_factor_checked", "\"checked\" >= 1 AND \"checked\" <= 100");
                    table.CheckConstraint("mil_environment_factor_environment", "btrim(\"environment\") <> '' AND length(\"environment\") <= 50");
                    table.CheckConstraint("mil_environment_factor_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("mil_environment_factor_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("mil_environment_factor_section", "btrim(\"section\") <> '' AND length(\"section\") <= 50");
                    table.CheckConstraint("mil_environment_factor_table_name", "btrim(\"table_name\") <> '' AND length(\"table_name\") <= 100");
                    table.CheckConstraint("mil_environment_factor_value", "\"value\" >= 1E-09 AND \"value\" <= 1000000000");
                    table.ForeignKey(
                        name: "fk_mil_environment_factor_environment_environment",
                        column: x => x.environment,
                        principalSchema: "data",
                        principalTable: "environment",
                        principalColumn: "code");
                },
                comment: "pi_E of MIL-HDBK-217F, and the usual temperature swing of section 16.2. A dash has no row.");

            migrationBuilder.CreateTable(
                name: "mil_input",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "The name."),
                    lowest = table.Column<double>(type: "double precision", nullable: true, comment: "The least value. Null for a word, whose choices are in data.mil_constant."),
                    highest = table.Column<double>(type: "double precision", nullable: true, comment: "The greatest value."),
                    meaning = table.Column<string>(type: "text", nullable: false, comment: "What it is."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_mil_input", x => x.name);
                    table.CheckConstraint("mil_input_highest", "\"highest\" >= -1E+18 AND \"highest\" <= 1E+18");
                    table.CheckConstraint("mil_input_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("mil_input_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("mil_input_lowest", "\"lowest\" >= -1E+18 AND \"lowest\" <= 1E+18");
                    table.CheckConstraint("mil_input_meaning", "btrim(\"meaning\") <> '' AND length(\"meaning\") <= 500");
                    table.CheckConstraint("mil_input_name", "btrim(\"name\") <> '' AND length(\"name\") <= 50");
                    table.CheckConstraint("mil_input_range", "(lowest IS NULL) = (highest IS NULL) AND coalesce(lowest <= highest, true)");
                },
                comment: "The names that mil_inputs, and the usual values of a style, can hold.");

            migrationBuilder.CreateTable(
                name: "mil_parts_count",
                schema: "data",
                columns: table => new
                {
                    item = table.Column<string>(type: "text", nullable: false, comment: "The item, as styles name it."),
                    up_to = table.Column<double>(type: "double precision", nullable: false, defaultValueSql: "1e18", comment: "For a microcircuit: the largest size of the row."),
                    part = table.Column<string>(type: "text", nullable: false, comment: "The row in words."),
                    basis = table.Column<string>(type: "text", nullable: false, comment: "derived: transcribed, and the part-stress model reproduces it. transcribed: no model does. computed: the printed row was not seen, and this is the model's output at the appendix's defaults."),
                    gb = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in GB."),
                    gf = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in GF."),
                    gm = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in GM."),
                    ns = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in NS."),
                    nu = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in NU."),
                    aic = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in AIC."),
                    aif = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in AIF."),
                    auc = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in AUC."),
                    auf = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in AUF."),
                    arw = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in ARW."),
                    sf = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in SF."),
                    mf = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in MF."),
                    ml = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in ML."),
                    cl = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_g in CL."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1)."),
                    section = table.Column<string>(type: "text", nullable: false, comment: "The section of the handbook that states it."),
                    @checked = table.Column<int>(name: "checked", type: "integer", nullable: true, comment: "How many transcriptions agree on it. 1 makes it provisional. Null: not counted.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_mil_parts_count", x => new { x.item, x.up_to });
                    table.CheckConstraint("mil_parts_count_aic", "\"aic\" >= 1E-12 AND \"aic\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_aif", "\"aif\" >= 1E-12 AND \"aif\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_arw", "\"arw\" >= 1E-12 AND \"arw\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_auc", "\"auc\" >= 1E-12 AND \"auc\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_auf", "\"auf\" >= 1E-12 AND \"auf\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_basis", "\"basis\" IN ('derived', 'transcribed', 'computed')");
                    table.CheckConstraint("mil_parts_count_checked", "\"checked\" >= 1 AND \"checked\" <= 100");
                    table.CheckConstraint("mil_parts_count_cl", "\"cl\" >= 1E-12 AND \"cl\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_gb", "\"gb\" >= 1E-12 AND \"gb\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_gf", "\"gf\" >= 1E-12 AND \"gf\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_gm", "\"gm\" >= 1E-12 AND \"gm\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_item", "btrim(\"item\") <> '' AND length(\"item\") <= 100");
                    table.CheckConstraint("mil_parts_count_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("mil_parts_count_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("mil_parts_count_mf", "\"mf\" >= 1E-12 AND \"mf\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_ml", "\"ml\" >= 1E-12 AND \"ml\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_ns", "\"ns\" >= 1E-12 AND \"ns\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_nu", "\"nu\" >= 1E-12 AND \"nu\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_part", "btrim(\"part\") <> '' AND length(\"part\") <= 200");
                    table.CheckConstraint("mil_parts_count_section", "btrim(\"section\") <> '' AND length(\"section\") <= 50");
                    table.CheckConstraint("mil_parts_count_sf", "\"sf\" >= 1E-12 AND \"sf\" <= 1000000");
                    table.CheckConstraint("mil_parts_count_up_to", "\"up_to\" >= 0 AND \"up_to\" <= 1E+18");
                },
                comment: "Appendix A of MIL-HDBK-217F: lambda_g in failures per 10^6 h, by environment. A dash is null.");

            migrationBuilder.CreateTable(
                name: "mil_quality_factor",
                schema: "data",
                columns: table => new
                {
                    family = table.Column<string>(type: "text", nullable: false, comment: "The family, as styles name it."),
                    level = table.Column<string>(type: "text", nullable: false, comment: "The level. A line that states none is commercial."),
                    value = table.Column<double>(type: "double precision", nullable: false, comment: "pi_Q."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1)."),
                    section = table.Column<string>(type: "text", nullable: false, comment: "The section of the handbook that states it."),
                    @checked = table.Column<int>(name: "checked", type: "integer", nullable: true, comment: "How many transcriptions agree on it. 1 makes it provisional. Null: not counted.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_mil_quality_factor", x => new { x.family, x.level });
                    table.CheckConstraint("mil_quality_factor_checked", "\"checked\" >= 1 AND \"checked\" <= 100");
                    table.CheckConstraint("mil_quality_factor_family", "btrim(\"family\") <> '' AND length(\"family\") <= 100");
                    table.CheckConstraint("mil_quality_factor_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("mil_quality_factor_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("mil_quality_factor_level", "btrim(\"level\") <> '' AND length(\"level\") <= 50");
                    table.CheckConstraint("mil_quality_factor_section", "btrim(\"section\") <> '' AND length(\"section\") <= 50");
                    table.CheckConstraint("mil_quality_factor_value", "\"value\" >= 1E-09 AND \"value\" <= 1000000000");
                    table.CheckConstraint("mil_quality_factor_word", "level ~ '^[a-z0-9-]+$'");
                },
                comment: "pi_Q of MIL-HDBK-217F, for parts stress and parts count alike.");

            migrationBuilder.CreateTable(
                name: "mil_style",
                schema: "data",
                columns: table => new
                {
                    code = table.Column<string>(type: "text", nullable: false, comment: "What a line calls it, such as RM."),
                    name = table.Column<string>(type: "text", nullable: false, comment: "Name in words."),
                    formula = table.Column<string>(type: "text", nullable: false, comment: "The formula that rates it."),
                    base_rate = table.Column<double>(type: "double precision", nullable: true, comment: "lambda_b in failures per 10^6 h. Null where the formula works it out."),
                    tables = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "The tables of data.mil_constant that the formula reads."),
                    environment_table = table.Column<string>(type: "text", nullable: true, comment: "Its table in data.mil_environment_factor. Null: the environment does not count."),
                    quality_family = table.Column<string>(type: "text", nullable: true, comment: "Its family in data.mil_quality_factor. Null: quality does not count."),
                    count_item = table.Column<string>(type: "text", nullable: true, comment: "Its item in data.mil_parts_count. Null: Appendix A has none."),
                    measure = table.Column<string>(type: "text", nullable: true, comment: "What the size of a microcircuit counts."),
                    leaded_style = table.Column<string>(type: "text", nullable: true, comment: "The style that a part with wire leads takes, where this is its type's usual one."),
                    usual = table.Column<string>(type: "text", nullable: true, comment: "What is assumed where a line is silent, as name=value with semicolons between them."),
                    note = table.Column<string>(type: "text", nullable: true, comment: "What every line of this style is to be told."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1)."),
                    section = table.Column<string>(type: "text", nullable: false, comment: "The section of the handbook that states it."),
                    @checked = table.Column<int>(name: "checked", type: "integer", nullable: true, comment: "How many transcriptions agree on it. 1 makes it provisional. Null: not counted.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_mil_style", x => x.code);
                    table.CheckConstraint("mil_style_base_rate", "\"base_rate\" >= 1E-12 AND \"base_rate\" <= 1000000");
                    table.CheckConstraint("mil_style_checked", "\"checked\" >= 1 AND \"checked\" <= 100");
                    table.CheckConstraint("mil_style_code", "btrim(\"code\") <> '' AND length(\"code\") <= 100");
                    table.CheckConstraint("mil_style_count_item", "btrim(\"count_item\") <> '' AND length(\"count_item\") <= 100");
                    table.CheckConstraint("mil_style_environment_table", "btrim(\"environment_table\") <> '' AND length(\"environment_table\") <= 100");
                    table.CheckConstraint("mil_style_formula", "\"formula\" IN ('microcircuit', 'vlsi', 'diode', 'rf-diode', 'bipolar', 'fet', 'rf-power', 'gaas-fet', 'thyristor', 'display', 'laser', 'resistor', 'capacitor', 'thermal', 'motor', 'synchro', 'time-meter', 'relay', 'switch', 'breaker', 'connector', 'socket', 'plated-board', 'smt-board', 'connection', 'meter', 'crystal', 'lamp', 'plain', 'count-only')");
                    table.CheckConstraint("mil_style_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("mil_style_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("mil_style_leaded_style", "btrim(\"leaded_style\") <> '' AND length(\"leaded_style\") <= 100");
                    table.CheckConstraint("mil_style_measure", "\"measure\" IN ('gates', 'transistors', 'memory_bits', 'word_bits')");
                    table.CheckConstraint("mil_style_name", "btrim(\"name\") <> '' AND length(\"name\") <= 200");
                    table.CheckConstraint("mil_style_note", "btrim(\"note\") <> '' AND length(\"note\") <= 500");
                    table.CheckConstraint("mil_style_quality_family", "btrim(\"quality_family\") <> '' AND length(\"quality_family\") <= 100");
                    table.CheckConstraint("mil_style_section", "btrim(\"section\") <> '' AND length(\"section\") <= 50");
                    table.CheckConstraint("mil_style_usual", "btrim(\"usual\") <> '' AND length(\"usual\") <= 500");
                    table.ForeignKey(
                        name: "fk_mil_style_mil_style_leaded_style",
                        column: x => x.leaded_style,
                        principalSchema: "data",
                        principalTable: "mil_style",
                        principalColumn: "code");
                },
                comment: "The rows of MIL-HDBK-217F that a line can name as its mil_style.");

            migrationBuilder.CreateTable(
                name: "package_name",
                schema: "data",
                columns: table => new
                {
                    word = table.Column<string>(type: "text", nullable: false, comment: "In capitals and without separators, such as TQFP or SOT23."),
                    package = table.Column<string>(type: "text", nullable: false, comment: "The family that the word means, such as QFP or SOT-23."),
                    kind = table.Column<string>(type: "text", nullable: false, comment: "A chip size; an outline; a family whose name goes with its pins; or only a way of mounting."),
                    pins = table.Column<int>(type: "integer", nullable: true, comment: "Its pins, unless the text gives a number."),
                    power_w = table.Column<double>(type: "double precision", nullable: true, comment: "The usual rated power of a resistor in it, in W."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_package_name", x => x.word);
                    table.CheckConstraint("package_name_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("package_name_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("package_name_kind", "\"kind\" IN ('chip', 'outline', 'family', 'mounting')");
                    table.CheckConstraint("package_name_package", "btrim(\"package\") <> '' AND length(\"package\") <= 100");
                    table.CheckConstraint("package_name_pins", "\"pins\" >= 1 AND \"pins\" <= 100000");
                    table.CheckConstraint("package_name_power_w", "\"power_w\" >= 1E-30 AND \"power_w\" <= 1E+18");
                    table.CheckConstraint("package_name_word", "word ~ '^[A-Z0-9]+$'");
                },
                comment: "The words by which a footprint or another text tells a package.");

            migrationBuilder.CreateTable(
                name: "fides_row",
                schema: "data",
                columns: table => new
                {
                    model = table.Column<string>(type: "text", nullable: false, comment: "The model whose equation the row goes into."),
                    name = table.Column<string>(type: "text", nullable: false, comment: "The word for it in fides_style."),
                    description = table.Column<string>(type: "text", nullable: false, comment: "What it is."),
                    lambda0_fit = table.Column<double>(type: "double precision", nullable: false, comment: "The basic rate in FIT. For a die, its thermal one."),
                    ea_ev = table.Column<double>(type: "double precision", nullable: true, comment: "Activation energy of the thermal term, in eV."),
                    theta_ref_c = table.Column<double>(type: "double precision", nullable: false, comment: "Temperature at which the thermal acceleration is 1, in °C."),
                    stress_ref = table.Column<double>(type: "double precision", nullable: true, comment: "The stress ratio at which the electrical acceleration is 1."),
                    stress_exponent = table.Column<double>(type: "double precision", nullable: true, comment: "The exponent of the stress ratio."),
                    rise_k = table.Column<double>(type: "double precision", nullable: true, comment: "Self-heating in K: a resistor's at its rated power, or a coil's usual one."),
                    heat_weight = table.Column<double>(type: "double precision", nullable: true, comment: "Weight of the thermal and electrical term."),
                    cycling_weight = table.Column<double>(type: "double precision", nullable: true, comment: "Weight of thermal cycling."),
                    vibration_weight = table.Column<double>(type: "double precision", nullable: true, comment: "Weight of vibration."),
                    humidity_weight = table.Column<double>(type: "double precision", nullable: true, comment: "Weight of humidity."),
                    chemical_weight = table.Column<double>(type: "double precision", nullable: true, comment: "Weight of chemical attack."),
                    humidity_ea_ev = table.Column<double>(type: "double precision", nullable: true, comment: "Activation energy of the humidity term, in eV."),
                    die_solder_fit = table.Column<double>(type: "double precision", nullable: true, comment: "What a die adds to its package's rate for solder joints, in FIT."),
                    die_vibration_fit = table.Column<double>(type: "double precision", nullable: true, comment: "What a die adds to its package's rate for vibration, in FIT."),
                    sensitivity = table.Column<string>(type: "text", nullable: false, comment: "Its sensitivity to overstress."),
                    note = table.Column<string>(type: "text", nullable: true, comment: "Said on every line that takes the row."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1)."),
                    place = table.Column<string>(type: "text", nullable: true, comment: "Where the guide states it."),
                    @checked = table.Column<int>(name: "checked", type: "integer", nullable: true, comment: "How many transcriptions agree. 1 makes the row provisional.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_fides_row", x => new { x.model, x.name });
                    table.CheckConstraint("fides_row_checked", "\"checked\" >= 1 AND \"checked\" <= 100");
                    table.CheckConstraint("fides_row_chemical_weight", "\"chemical_weight\" >= 0 AND \"chemical_weight\" <= 1");
                    table.CheckConstraint("fides_row_constants", "(ea_ev IS NOT NULL OR model IN ('piezo', 'pcb')) AND (humidity_ea_ev IS NOT NULL OR coalesce(humidity_weight, 1) = 0) AND (rise_k IS NOT NULL) = (model IN ('resistor', 'magnetic')) AND num_nonnulls(stress_ref, stress_exponent) = CASE WHEN model IN ('capacitor', 'film', 'fuse') THEN 2 ELSE 0 END");
                    table.CheckConstraint("fides_row_cycling_weight", "\"cycling_weight\" >= 0 AND \"cycling_weight\" <= 1");
                    table.CheckConstraint("fides_row_description", "btrim(\"description\") <> '' AND length(\"description\") <= 200");
                    table.CheckConstraint("fides_row_die_solder_fit", "\"die_solder_fit\" >= 0 AND \"die_solder_fit\" <= 1000000");
                    table.CheckConstraint("fides_row_die_vibration_fit", "\"die_vibration_fit\" >= 0 AND \"die_vibration_fit\" <= 1000000");
                    table.CheckConstraint("fides_row_ea_ev", "\"ea_ev\" >= 0 AND \"ea_ev\" <= 2");
                    table.CheckConstraint("fides_row_heat_weight", "\"heat_weight\" >= 0 AND \"heat_weight\" <= 1");
                    table.CheckConstraint("fides_row_humidity_ea_ev", "\"humidity_ea_ev\" >= 0 AND \"humidity_ea_ev\" <= 2");
                    table.CheckConstraint("fides_row_humidity_weight", "\"humidity_weight\" >= 0 AND \"humidity_weight\" <= 1");
                    table.CheckConstraint("fides_row_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("fides_row_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("fides_row_lambda0_fit", "\"lambda0_fit\" >= 1E-09 AND \"lambda0_fit\" <= 1000000");
                    table.CheckConstraint("fides_row_model", "\"model\" IN ('resistor', 'capacitor', 'film', 'magnetic', 'piezo', 'fuse', 'connector', 'pcb', 'discrete', 'power', 'led', 'opto', 'ic')");
                    table.CheckConstraint("fides_row_name", "btrim(\"name\") <> '' AND length(\"name\") <= 50");
                    table.CheckConstraint("fides_row_name_form", "name ~ '^[A-Za-z0-9_-]+$'");
                    table.CheckConstraint("fides_row_note", "btrim(\"note\") <> '' AND length(\"note\") <= 500");
                    table.CheckConstraint("fides_row_place", "btrim(\"place\") <> '' AND length(\"place\") <= 200");
                    table.CheckConstraint("fides_row_rise_k", "\"rise_k\" >= 0 AND \"rise_k\" <= 500");
                    table.CheckConstraint("fides_row_sensitivity", "btrim(\"sensitivity\") <> '' AND length(\"sensitivity\") <= 50");
                    table.CheckConstraint("fides_row_stress_exponent", "\"stress_exponent\" >= 0 AND \"stress_exponent\" <= 10");
                    table.CheckConstraint("fides_row_stress_ref", "\"stress_ref\" >= 0.01 AND \"stress_ref\" <= 1");
                    table.CheckConstraint("fides_row_theta_ref_c", "\"theta_ref_c\" >= 0 AND \"theta_ref_c\" <= 200");
                    table.CheckConstraint("fides_row_vibration_weight", "\"vibration_weight\" >= 0 AND \"vibration_weight\" <= 1");
                    table.CheckConstraint("fides_row_weights", "CASE WHEN model IN ('discrete', 'power', 'led', 'opto', 'ic') THEN num_nonnulls(heat_weight, cycling_weight, vibration_weight, humidity_weight, chemical_weight) = 0 ELSE coalesce(heat_weight + cycling_weight + vibration_weight + humidity_weight + chemical_weight, 0) BETWEEN 0.98 AND 1.02 END");
                    table.ForeignKey(
                        name: "fk_fides_row_fides_sensitivity_sensitivity",
                        column: x => x.sensitivity,
                        principalSchema: "data",
                        principalTable: "fides_sensitivity",
                        principalColumn: "name");
                },
                comment: "FIDES: a kind of passive part, or of die.");

            migrationBuilder.AddCheckConstraint(
                name: "stress_model_form",
                schema: "data",
                table: "stress_model",
                sql: "\"form\" IN ('iec-61709', 'annex-r', 'tables', 'mil-hdbk-217f', 'fides')");

            migrationBuilder.AddCheckConstraint(
                name: "source_caveat",
                schema: "data",
                table: "source",
                sql: "btrim(\"caveat\") <> '' AND length(\"caveat\") <= 500");

            migrationBuilder.AddCheckConstraint(
                name: "rate_variant",
                schema: "data",
                table: "rate",
                sql: "\"variant\" IN ('X7R', 'C0G', 'Y5V', 'long life', 'general purpose', 'up to 100 kohm', 'above 100 kohm', 'up to 3 A', 'above 3 A', 'above 25 kHz', 'up to 25 kHz', 'PTC', 'NTC', 'SAW filter', 'SAW oscillator', 'VCO', 'uncompensated', 'compensated')");

            migrationBuilder.AddCheckConstraint(
                name: "rate_variant_of_type",
                schema: "data",
                table: "rate",
                sql: "part_id IS NULL OR variant IS NULL AND is_nearest IS NULL");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_cycle_delta_k",
                schema: "data",
                table: "profile_phase",
                sql: "\"cycle_delta_k\" >= 0 AND \"cycle_delta_k\" <= 500");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_cycle_hours",
                schema: "data",
                table: "profile_phase",
                sql: "\"cycle_hours\" >= 1E-06 AND \"cycle_hours\" <= 10000000");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_cycle_max_c",
                schema: "data",
                table: "profile_phase",
                sql: "\"cycle_max_c\" > -273 AND \"cycle_max_c\" <= 1000");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_cycle_max_from_ambient",
                schema: "data",
                table: "profile_phase",
                sql: "cycle_max_c IS NULL OR coalesce(cycle_max_c >= ambient_c, false)");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_cycles",
                schema: "data",
                table: "profile_phase",
                sql: "\"cycles\" >= 0 AND \"cycles\" <= 1E+12");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_cycles_fit_in_hours",
                schema: "data",
                table: "profile_phase",
                sql: "coalesce(cycles, 1) * cycle_hours <= hours + least(0.05 * coalesce(cycles, 1), 0.2 * hours)");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_cycles_need_hours",
                schema: "data",
                table: "profile_phase",
                sql: "cycles IS NULL OR hours IS NOT NULL");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_hours",
                schema: "data",
                table: "profile_phase",
                sql: "\"hours\" >= 1E-06 AND \"hours\" <= 1000000000");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_humidity",
                schema: "data",
                table: "profile_phase",
                sql: "\"humidity\" >= 0 AND \"humidity\" <= 1");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_idle_conditions",
                schema: "data",
                table: "profile_phase",
                sql: "NOT idle OR load IS NULL");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_pi_application",
                schema: "data",
                table: "profile_phase",
                sql: "\"pi_application\" >= 1 AND \"pi_application\" <= 10");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_pi_chemical",
                schema: "data",
                table: "profile_phase",
                sql: "\"pi_chemical\" >= 0 AND \"pi_chemical\" <= 32");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_share_or_hours",
                schema: "data",
                table: "profile_phase",
                sql: "num_nonnulls(share, hours) = 1");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_vibration_grms",
                schema: "data",
                table: "profile_phase",
                sql: "\"vibration_grms\" >= 0 AND \"vibration_grms\" <= 100");

            migrationBuilder.AddCheckConstraint(
                name: "policy_handbook",
                schema: "data",
                table: "policy",
                sql: "btrim(\"handbook\") <> '' AND length(\"handbook\") <= 200");

            migrationBuilder.AddCheckConstraint(
                name: "policy_one_restriction",
                schema: "data",
                table: "policy",
                sql: "only_source IS NULL OR handbook IS NULL");

            migrationBuilder.AddCheckConstraint(
                name: "part_fides_style",
                schema: "data",
                table: "part",
                sql: "btrim(\"fides_style\") <> '' AND length(\"fides_style\") <= 100");

            migrationBuilder.AddCheckConstraint(
                name: "part_frequency_hz",
                schema: "data",
                table: "part",
                sql: "\"frequency_hz\" >= 1E-30 AND \"frequency_hz\" <= 1E+18");

            migrationBuilder.AddCheckConstraint(
                name: "part_mil_inputs",
                schema: "data",
                table: "part",
                sql: "btrim(\"mil_inputs\") <> '' AND length(\"mil_inputs\") <= 500");

            migrationBuilder.AddCheckConstraint(
                name: "part_mil_style",
                schema: "data",
                table: "part",
                sql: "btrim(\"mil_style\") <> '' AND length(\"mil_style\") <= 100");

            migrationBuilder.AddCheckConstraint(
                name: "part_package",
                schema: "data",
                table: "part",
                sql: "btrim(\"package\") <> '' AND length(\"package\") <= 100");

            migrationBuilder.AddCheckConstraint(
                name: "part_placement",
                schema: "data",
                table: "part",
                sql: "\"placement\" >= 1 AND \"placement\" <= 2.5");

            migrationBuilder.AddCheckConstraint(
                name: "assembly_line_fides_style",
                schema: "data",
                table: "assembly_line",
                sql: "btrim(\"fides_style\") <> '' AND length(\"fides_style\") <= 100");

            migrationBuilder.AddCheckConstraint(
                name: "assembly_line_frequency_hz",
                schema: "data",
                table: "assembly_line",
                sql: "\"frequency_hz\" >= 1E-30 AND \"frequency_hz\" <= 1E+18");

            migrationBuilder.AddCheckConstraint(
                name: "assembly_line_mil_inputs",
                schema: "data",
                table: "assembly_line",
                sql: "btrim(\"mil_inputs\") <> '' AND length(\"mil_inputs\") <= 500");

            migrationBuilder.AddCheckConstraint(
                name: "assembly_line_mil_style",
                schema: "data",
                table: "assembly_line",
                sql: "btrim(\"mil_style\") <> '' AND length(\"mil_style\") <= 100");

            migrationBuilder.AddCheckConstraint(
                name: "assembly_line_package",
                schema: "data",
                table: "assembly_line",
                sql: "btrim(\"package\") <> '' AND length(\"package\") <= 100");

            migrationBuilder.AddCheckConstraint(
                name: "assembly_line_placement",
                schema: "data",
                table: "assembly_line",
                sql: "\"placement\" >= 1 AND \"placement\" <= 2.5");

            migrationBuilder.CreateIndex(
                name: "ix_fides_row_sensitivity",
                schema: "data",
                table: "fides_row",
                column: "sensitivity");

            migrationBuilder.CreateIndex(
                name: "ix_mil_environment_factor_environment",
                schema: "data",
                table: "mil_environment_factor",
                column: "environment");

            migrationBuilder.CreateIndex(
                name: "ix_mil_style_leaded_style",
                schema: "data",
                table: "mil_style",
                column: "leaded_style");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "fides_ic_package",
                schema: "data");

            migrationBuilder.DropTable(
                name: "fides_option",
                schema: "data");

            migrationBuilder.DropTable(
                name: "fides_package",
                schema: "data");

            migrationBuilder.DropTable(
                name: "fides_reference_profile",
                schema: "data");

            migrationBuilder.DropTable(
                name: "fides_row",
                schema: "data");

            migrationBuilder.DropTable(
                name: "fides_setting",
                schema: "data");

            migrationBuilder.DropTable(
                name: "fides_type",
                schema: "data");

            migrationBuilder.DropTable(
                name: "mil_constant",
                schema: "data");

            migrationBuilder.DropTable(
                name: "mil_environment_factor",
                schema: "data");

            migrationBuilder.DropTable(
                name: "mil_input",
                schema: "data");

            migrationBuilder.DropTable(
                name: "mil_parts_count",
                schema: "data");

            migrationBuilder.DropTable(
                name: "mil_quality_factor",
                schema: "data");

            migrationBuilder.DropTable(
                name: "mil_style",
                schema: "data");

            migrationBuilder.DropTable(
                name: "package_name",
                schema: "data");

            migrationBuilder.DropTable(
                name: "fides_sensitivity",
                schema: "data");

            migrationBuilder.DropCheckConstraint(
                name: "stress_model_form",
                schema: "data",
                table: "stress_model");

            migrationBuilder.DropCheckConstraint(
                name: "source_caveat",
                schema: "data",
                table: "source");

            migrationBuilder.DropCheckConstraint(
                name: "rate_variant",
                schema: "data",
                table: "rate");

            migrationBuilder.DropCheckConstraint(
                name: "rate_variant_of_type",
                schema: "data",
                table: "rate");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_cycle_delta_k",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_cycle_hours",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_cycle_max_c",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_cycle_max_from_ambient",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_cycles",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_cycles_fit_in_hours",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_cycles_need_hours",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_hours",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_humidity",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_idle_conditions",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_pi_application",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_pi_chemical",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_share_or_hours",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "profile_phase_vibration_grms",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropCheckConstraint(
                name: "policy_handbook",
                schema: "data",
                table: "policy");

            migrationBuilder.DropCheckConstraint(
                name: "policy_one_restriction",
                schema: "data",
                table: "policy");

            migrationBuilder.DropCheckConstraint(
                name: "part_fides_style",
                schema: "data",
                table: "part");

            migrationBuilder.DropCheckConstraint(
                name: "part_frequency_hz",
                schema: "data",
                table: "part");

            migrationBuilder.DropCheckConstraint(
                name: "part_mil_inputs",
                schema: "data",
                table: "part");

            migrationBuilder.DropCheckConstraint(
                name: "part_mil_style",
                schema: "data",
                table: "part");

            migrationBuilder.DropCheckConstraint(
                name: "part_package",
                schema: "data",
                table: "part");

            migrationBuilder.DropCheckConstraint(
                name: "part_placement",
                schema: "data",
                table: "part");

            migrationBuilder.DropCheckConstraint(
                name: "assembly_line_fides_style",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.DropCheckConstraint(
                name: "assembly_line_frequency_hz",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.DropCheckConstraint(
                name: "assembly_line_mil_inputs",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.DropCheckConstraint(
                name: "assembly_line_mil_style",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.DropCheckConstraint(
                name: "assembly_line_package",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.DropCheckConstraint(
                name: "assembly_line_placement",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.DropColumn(
                name: "caveat",
                schema: "data",
                table: "source");

            migrationBuilder.DropColumn(
                name: "only_if_named",
                schema: "data",
                table: "source");

            migrationBuilder.DropColumn(
                name: "is_nearest",
                schema: "data",
                table: "rate");

            migrationBuilder.DropColumn(
                name: "variant",
                schema: "data",
                table: "rate");

            migrationBuilder.DropColumn(
                name: "cycle_delta_k",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropColumn(
                name: "cycle_hours",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropColumn(
                name: "cycle_max_c",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropColumn(
                name: "cycles",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropColumn(
                name: "hours",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropColumn(
                name: "humidity",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropColumn(
                name: "is_shipped",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropColumn(
                name: "pi_application",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropColumn(
                name: "pi_chemical",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropColumn(
                name: "vibration_grms",
                schema: "data",
                table: "profile_phase");

            migrationBuilder.DropColumn(
                name: "handbook",
                schema: "data",
                table: "policy");

            migrationBuilder.DropColumn(
                name: "nearest_last",
                schema: "data",
                table: "policy");

            migrationBuilder.DropColumn(
                name: "fides_style",
                schema: "data",
                table: "part");

            migrationBuilder.DropColumn(
                name: "frequency_hz",
                schema: "data",
                table: "part");

            migrationBuilder.DropColumn(
                name: "mil_inputs",
                schema: "data",
                table: "part");

            migrationBuilder.DropColumn(
                name: "mil_style",
                schema: "data",
                table: "part");

            migrationBuilder.DropColumn(
                name: "package",
                schema: "data",
                table: "part");

            migrationBuilder.DropColumn(
                name: "placement",
                schema: "data",
                table: "part");

            migrationBuilder.DropColumn(
                name: "shipped_order",
                schema: "data",
                table: "installation");

            migrationBuilder.DropColumn(
                name: "fides_style",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.DropColumn(
                name: "frequency_hz",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.DropColumn(
                name: "mil_inputs",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.DropColumn(
                name: "mil_style",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.DropColumn(
                name: "package",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.DropColumn(
                name: "placement",
                schema: "data",
                table: "assembly_line");

            migrationBuilder.AlterTable(
                name: "profile_phase",
                schema: "data",
                comment: "Phases of the named mission profiles (B.2.5.3). A profile's shares add up to 1.",
                oldComment: "Phases of the named mission profiles (B.2.5.3). A profile gives hours, or shares that add up to 1.");

            migrationBuilder.AlterColumn<double>(
                name: "share",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: false,
                defaultValue: 0.0,
                comment: "Share of time.",
                oldClrType: typeof(double),
                oldType: "double precision",
                oldNullable: true,
                oldComment: "Share of time. Null where the profile gives hours.");

            migrationBuilder.AlterColumn<double>(
                name: "idle_factor",
                schema: "data",
                table: "profile_phase",
                type: "double precision",
                nullable: true,
                comment: "Rate while idle over the full-stress rate. Null: 0.1.",
                oldClrType: typeof(double),
                oldType: "double precision",
                oldNullable: true,
                oldComment: "Rate while idle over the full-stress rate. Null: 0.1. Not for FIDES.");

            migrationBuilder.AlterColumn<string[]>(
                name: "source_order",
                schema: "data",
                table: "policy",
                type: "text[]",
                nullable: false,
                defaultValueSql: "'{}'",
                comment: "Order of preference among sources of one class. Sources that are not listed come last.",
                oldClrType: typeof(string[]),
                oldType: "text[]",
                oldDefaultValueSql: "'{}'",
                oldComment: "Order of preference among sources of one class. Others come last, unless they are only_if_named.");

            migrationBuilder.AddCheckConstraint(
                name: "stress_model_form",
                schema: "data",
                table: "stress_model",
                sql: "\"form\" IN ('iec-61709', 'annex-r', 'tables')");

            migrationBuilder.AddCheckConstraint(
                name: "profile_phase_idle_conditions",
                schema: "data",
                table: "profile_phase",
                sql: "NOT idle OR num_nonnulls(ambient_c, environment, load) = 0");
        }
    }
}
