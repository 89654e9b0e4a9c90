using OtGof.Reports.Text;

namespace OtGof.Web.Dashboard;

/// <summary>The pages that take input. The script sends it, so nothing typed ever lands in an address.</summary>
internal static class Forms
{
    private const string FirstExample = "quickstart.toml";

    public static Markup Submission()
    {
        var examples = Embedded.Examples.Keys.OrderBy(name => name != FirstExample)
            .ThenBy(name => name.Contains('/')).ThenBy(name => name, StringComparer.Ordinal);
        return $"""
            <h1>New study</h1>
            <form class="card" id="submission">
              <div class="sources">
                <label>Start from an example
                  <select id="example">{Markup.Each(examples, name => $"<option>{name}</option>")}</select></label>
                <label>or open a file <input id="file" type="file" accept=".toml" data-max-bytes="{HttpHost.MaxRequestBytes}"></label>
              </div>
              <div class="editor">
                <div id="lines" aria-hidden="true"></div>
                <textarea id="source" aria-label="The study file" aria-describedby="error" wrap="off" spellcheck="false"
                  autocapitalize="off">{Embedded.Examples[FirstExample]}</textarea>
              </div>
              <p id="error" class="notice bad" role="alert"></p>
              <button class="primary">Submit</button>
            </form>
            """;
    }

    public static Markup SignIn() => $"""
        <form class="card lone" id="sign-in">
          <h1>Sign in</h1>
          <p>This coordinator asks for its token. It is in the file <code>token</code> that <code>otgof certs</code> wrote.</p>
          <label>Token <input id="token" type="password" autocomplete="current-password" required autofocus></label>
          <button class="primary">Sign in</button>
        </form>
        """;
}
