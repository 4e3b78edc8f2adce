using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Reliability.Data.Reports;
using Reliability.Data.Storage;
using Reliability.Data.Web.Security;

namespace Reliability.Data.Web.Site;

/// <summary>What all pages share: each handler's role is checked, and a refusal comes back beside its form.</summary>
internal abstract class SitePage : PageModel
{
    private const int MostProblems = 20;

    private readonly Dictionary<string, string> _refusals = [];

    public Typed Typed => new(Request);

    public Fields Fields => new(Typed);

    /// <summary>The options of the command line that this page alone has a field for.</summary>
    public virtual string[] OwnOptions => [];

    /// <summary>The database in the visitor's name.</summary>
    protected ReliabilityDatabase Database => HttpContext.RequestServices.GetRequiredService<ReliabilityDatabase>();

    protected CancellationToken Cancellation => HttpContext.RequestAborted;

    protected Visitor Visitor => HttpContext.Features.Get<Visitor>()!;

    /// <summary>The number in the path of a page whose route ends in <c>{id:long}</c>.</summary>
    protected long RouteId =>
        Convert.ToInt64(RouteData.Values["id"], System.Globalization.CultureInfo.InvariantCulture);

    [NonHandler]
    public override Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        var role = (
            context.HandlerMethod ?? throw new NotFoundException("This page has no such action. Check the address.")
        )
            .MethodInfo.GetCustomAttribute<NeedsAttribute>()
            ?.Role;
        return role == NeedsAttribute.Nobody || (role is not null && User.May(role))
            ? next()
            : throw new ForbiddenException(
                $"That takes the role {role}, which your key does not have. Sign in with another key."
            );
    }

    public bool Refused(string form) => _refusals.ContainsKey(form);

    /// <summary>Why the form of this name was refused, or null.</summary>
    public Markup? RefusalOf(string form)
    {
        if (_refusals.GetValueOrDefault(form)?.Split('\n') is not { } problems)
        {
            return null;
        }

        var shown =
            problems.Length <= MostProblems
                ? problems
                : [.. problems[..MostProblems], "There are more. Mend these first."];
        var content = problems is [var only] ? Markup.Of($"{only}") : Markup.List(shown);
        return $"""<div class="notice refusal" role="alert" tabindex="-1">{content}</div>""";
    }

    /// <summary>This page's address, with some values of its query changed, or removed by null.</summary>
    public string Here(params IEnumerable<(string Name, object? Value)> changes) =>
        Links.To(
            Request.Path.ToUriComponent(),
            [.. Request.Query.Select(pair => (pair.Key, (object?)pair.Value[0])), ("handler", null), .. changes]
        );

    public string ActionOf(string handler) => Here(("handler", handler));

    /// <summary>Reads all that the page shows.</summary>
    protected abstract Task LoadAsync();

    /// <summary>
    /// Carries out a form and goes on to the address that it gives.
    /// After a refusal the page comes again, with what was typed.
    /// </summary>
    protected async Task<IActionResult> SubmitAsync(string form, Func<Task<string>> work)
    {
        string? next = null;
        if (await TryAsync(form, async () => next = await work()))
        {
            return LocalRedirect(next!);
        }

        await LoadAsync();
        return Page();
    }

    /// <summary>False where the work was refused. The reason is then kept for the form of this name.</summary>
    protected async Task<bool> TryAsync(string form, Func<Task> work)
    {
        try
        {
            await work();
            return true;
        }
        catch (RefusedException refusal) when (ProblemHandler.Describe(HttpContext, refusal) is var (status, detail))
        {
            (Response.StatusCode, _refusals[form]) = (status, PageWords.Of(detail, OwnOptions));
            return false;
        }
    }
}
