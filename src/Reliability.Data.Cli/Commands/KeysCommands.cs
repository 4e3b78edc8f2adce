using System.CommandLine;
using Reliability.Data.Access;

namespace Reliability.Data.Cli.Commands;

internal static class KeysCommands
{
    public static Command Build() =>
        new("keys", "Keys for the admin API and the pages.")
        {
            Create(),
            Verb.Create("list", "List the keys, without their secrets.", "keys list", [], async run =>
                run.Printer.Rows(await new ApiKeys(await run.OpenAsync()).ListAsync(run.Cancellation))
            ),
            Revoke(),
        };

    private static Command Create()
    {
        var name = Verb.Word("NAME", "Who or what uses the key. The audit trail shows this.");
        var role = Verb.Choice("--role", "What the key may do. Default: reader.", [.. ApiKeys.Roles]);
        return Verb.Create(
            "create",
            "Make a key, and print its secret this once.",
            "keys create nightly-import --role importer",
            [name, role],
            async run =>
            {
                var given = run.Get(role) ?? "reader";
                var key = await new ApiKeys(await run.OpenAsync()).CreateAsync(run.Get(name), given, run.Cancellation);
                run.Terminal.Say($"A {given} key. Keep it safe: it cannot be shown again.");
                return run.Printer.Done(
                    new
                    {
                        Name = run.Get(name),
                        Role = given,
                        key,
                    },
                    key
                );
            }
        );
    }

    private static Command Revoke()
    {
        var name = Verb.Word("NAME", "A key.");
        return Verb.Create("revoke", "End a key at once.", "keys revoke nightly-import", [name], async run =>
        {
            await new ApiKeys(await run.OpenAsync()).RevokeAsync(run.Get(name), run.Cancellation);
            return run.Printer.Done(
                new { Name = run.Get(name), Revoked = true },
                $"The key {run.Get(name)} is revoked."
            );
        });
    }
}
