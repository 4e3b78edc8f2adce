using System.CommandLine;
using Reliability.Data.Access;

namespace Reliability.Data.Cli.Commands;

internal sealed class GrantCommand
{
    private readonly Argument<string> _login = Verb.Word(
        "LOGIN",
        "A PostgreSQL login. One that does not exist is made, with a password."
    );
    private readonly Option<string> _role = Verb.Choice(
        "--role",
        "Its role, in place of any other. service is for reldb serve. Default: reader.",
        [.. ApiKeys.Roles, "service", "none"]
    );
    private readonly Option<string> _passwordVariable = Verb.Text(
        "--password-variable",
        "NAME",
        "Give the login the password in this environment variable, also where it has one already."
    );

    public static Command Build()
    {
        var self = new GrantCommand();
        return Verb.Create(
            "grant",
            "Give a login a role, and print its URL.",
            "db grant analyst --role reader",
            [self._login, self._role, self._passwordVariable],
            self.RunAsync
        );
    }

    private async Task<int> RunAsync(Invocation run)
    {
        var password = ReadPassword(run);
        var grant = await new Logins(await run.OpenAsync()).GrantAsync(
            run.Get(_login),
            run.Get(_role) ?? "reader",
            password,
            run.Cancellation
        );
        var caution =
            grant.Created && password is null ? " The URL holds its password, which cannot be shown again." : "";
        run.Terminal.Say($"{grant.Login} has the role {grant.Role}.{caution}");
        return run.Printer.Done(grant, grant.Url);
    }

    private string? ReadPassword(Invocation run) =>
        run.Get(_passwordVariable) is not { } name ? null
        : run.Terminal.Variable(name) is { Length: > 0 } password ? password
        : throw new UsageException(
            "The variable of --password-variable is not set. Give its name, without $, and export it."
        );
}
