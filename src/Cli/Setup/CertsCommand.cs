using System.CommandLine;

namespace OtGof.Cli.Setup;

internal static class CertsCommand
{
    // Apple accepts 825 days, counting the first and the last, and a certificate starts a day early.
    private const int DefaultDays = 823;

    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to write to." };
        var hosts = new Option<string[]>("--host")
        {
            Description = "A name or IP address by which clients reach a coordinator. May be repeated. [default: this machine's name]",
            HelpName = "NAME",
        };
        var days = SharedOptions.WholeNumber("--days", "DAYS", $"How long the certificates are valid. [default: {DefaultDays}]", 1, 36_500);
        var command = new Subcommand(
            "certs",
            "Make the certificates and the token for a cluster on several machines.",
            "otgof certs certs --host head.example.org --host 10.0.0.5")
        {
            folder, hosts, days,
        };
        command.SetAction(parse =>
        {
            string path = parse.GetRequiredValue(folder);
            string[] names = parse.GetValue(hosts) is [_, ..] given ? given : [System.Net.Dns.GetHostName()];
            var expiry = DateTimeOffset.UtcNow.AddDays(parse.GetValue(days) ?? DefaultDays);
            CertificateFolder.Create(path, names, expiry);
            parse.InvocationConfiguration.Output.Say($"""
                Wrote {path}, valid until {expiry:yyyy-MM-dd}. Give each machine its files, and each command --certs DIR.

                  ca.pem       everyone
                  cluster.pfx  seeds, nodes and coordinators
                  api.pfx      coordinators; for {string.Join(", ", names)} and loopback
                  token        coordinators, and whoever may see and submit studies
                """);
        });
        return command;
    }
}
