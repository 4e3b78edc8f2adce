using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Access;
using Reliability.Data.Storage;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

[AllowAnonymous]
internal sealed class SignInModel(Sessions sessions) : SitePage
{
    [Needs(NeedsAttribute.Nobody)]
    public async Task<IActionResult> OnGetAsync() =>
        Typed["link"] is not { } secret
            ? Page()
            : await SubmitAsync("key", () =>
                Task.FromResult(
                    Begin(
                        sessions.UseLink(secret)
                            ?? throw new ForbiddenException(
                                "This link has been used, or has expired. "
                                    + "Start reldb serve again for a new one, or sign in with a key."
                            )
                    )
                )
            );

    [Needs(NeedsAttribute.Nobody)]
    public Task<IActionResult> OnPostAsync() =>
        SubmitAsync("key", async () =>
            Begin(
                await new ApiKeys(Database).CheckAsync(Typed["key"] ?? "", Cancellation) is { } key
                    ? new Visitor(key.Name, hasKey: true)
                    : throw new ForbiddenException(
                        "This key is unknown or revoked. "
                            + $"A key begins with {ApiKeys.Prefix}; check that all of it was pasted."
                    )
            )
        );

    [Needs(NeedsAttribute.Nobody)]
    public IActionResult OnPostOut()
    {
        sessions.End(HttpContext);
        return LocalRedirect("/sign-in");
    }

    protected override Task LoadAsync() => Task.CompletedTask;

    private string Begin(Visitor visitor)
    {
        sessions.Begin(HttpContext, visitor);
        return Typed["next"] is ['/', ..] next && Url.IsLocalUrl(next) && next.All(char.IsAscii) ? next : "/";
    }
}
