using System.CommandLine;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Reliability.Data.Cli;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Surface;

/// <summary>
/// What programs rely on, a line for each thing. A recorded line that is gone fails. So does a new one, until
/// RELDB_RECORD_SURFACE=1 adds it: recording never removes a line.
/// </summary>
public class SurfaceTests : WebTest
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    [Fact]
    public async Task Sql() =>
        Compare(
            "sql",
            await Database.ReadAsync(session =>
                session.ColumnAsync<string>(
                    """
                    SELECT format('%s.%s %s', c.relname, a.attname, format_type(a.atttypid, NULL))
                    FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0
                    WHERE c.relnamespace = 'rel'::regnamespace
                    UNION ALL
                    SELECT format('%s() returns %s', proname, pg_get_function_result(oid))
                    FROM pg_proc
                    WHERE pronamespace = 'rel'::regnamespace
                    UNION ALL
                    SELECT format('%s(%s: %s)', proname, n, argument)
                    FROM pg_proc,
                         regexp_split_to_table(pg_get_function_arguments(oid), ', ') WITH ORDINALITY a (argument, n)
                    WHERE pronamespace = 'rel'::regnamespace AND argument <> ''
                    """
                )
            )
        );

    [Fact]
    public async Task Http()
    {
        var document = (await Send(null, "GET /openapi/v1.json")).Json;
        var routes = document["paths"]
            .AsObject()
            .SelectMany(path =>
                path.Value.AsObject()
                    .SelectMany(method =>
                        (method.Value["parameters"]?.AsArray() ?? [])
                            .Select(parameter => $" {parameter["name"]}")
                            .Append("")
                            .Select(parameter => $"{method.Key.ToUpperInvariant()} {path.Key}{parameter}")
                    )
            );
        var fields = document["components"]
            ["schemas"]
            .AsObject()
            .SelectMany(schema =>
                (schema.Value["properties"] as JsonObject ?? []).Select(field => $"{schema.Key}.{field.Key}")
            );

        Compare("http", routes.Concat(fields));
    }

    [Fact]
    public void Commands()
    {
        static IEnumerable<string> Of(Command command, string path) =>
            [
                path,
                .. command.Options.Select(option => $"{path} {option.Name}"),
                .. command.Subcommands.SelectMany(inner => Of(inner, $"{path} {inner.Name}")),
            ];

        Compare("commands", Of(App.BuildCommands(), "reldb"));
    }

    [Fact]
    public void Library() =>
        Compare(
            "library",
            typeof(ReliabilityDatabase)
                .Assembly.GetExportedTypes()
                .Where(type => type.Namespace != "Reliability.Data.Migrations")
                .SelectMany(type =>
                    type.GetMembers(Declared)
                        .Where(member =>
                            member is not MethodInfo { IsSpecialName: true }
                            && (member is PropertyInfo || !member.IsDefined(typeof(CompilerGeneratedAttribute)))
                        )
                        .Select(member => $"{type.FullName}: {Describe(member)}")
                        .Append(type.FullName)
                )
                .Select(line => line.Replace("Reliability.Data.", ""))
        );

    private static string Describe(MemberInfo member) =>
        member switch
        {
            PropertyInfo property => $"{Name(property.PropertyType)} "
                + $"{property.Name}{(property.SetMethod is { IsPublic: true } ? " set" : "")}",
            MethodBase method =>
                $"{(method is MethodInfo returning ? Name(returning.ReturnType) + " " : "")}{method.Name}("
                    + string.Join(
                        ", ",
                        method
                            .GetParameters()
                            .Select(parameter =>
                                $"{Name(parameter.ParameterType)} {parameter.Name}{(parameter.IsOptional ? "?" : "")}"
                            )
                    )
                    + ")",
            _ => member.Name,
        };

    private static string Name(Type type) =>
        !type.IsGenericType
            ? type.Name
            : $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(Name))}>";

    private static void Compare(string name, IEnumerable<string> surface)
    {
        var (path, now) = (Repository.PathOf($"tests/Reliability.Data.Tests/Surface/{name}.txt"), surface.ToHashSet());
        if (Environment.GetEnvironmentVariable("RELDB_RECORD_SURFACE") == "1")
        {
            File.WriteAllLines(
                path,
                now.Union(File.Exists(path) ? File.ReadAllLines(path) : []).Order(StringComparer.Ordinal)
            );
        }

        var recorded = File.ReadAllLines(path);
        Assert.True(
            now.IsSupersetOf(recorded),
            $"Programs may rely on these, so put them back:\n{string.Join('\n', recorded.Except(now))}"
        );
        Assert.True(
            now.IsSubsetOf(recorded),
            "These are new. Record them with RELDB_RECORD_SURFACE=1 ./test.sh --filter Surface\n"
                + $"{string.Join('\n', now.Except(recorded))}"
        );
    }
}
