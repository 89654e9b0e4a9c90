using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OtGof.Coordinator.Service;
using OtGof.Inference;
using OtGof.Web.Api;
using OtGof.Web.Dashboard;
using OtGof.Web.Operations;
using OtGof.Web.Safety;

namespace OtGof.Web;

/// <summary>The web server behind the API, the dashboard and the operators' routes.</summary>
internal sealed class HttpHost(WebApplication app, Uri address) : IAsyncDisposable
{
    public const int MaxRequestBytes = 1 << 20;

    /// <summary>Where it listens, with the port that was chosen if 0 was asked for.</summary>
    public string Address { get; } = WebAddress.Origin(address);

    public static async Task<HttpHost> StartAsync(
        StudyService service, Catalog catalog, HttpOptions options, ILoggerFactory logs, CancellationToken cancellation)
    {
        options.Check();
        var app = Build(options, logs);
        var token = options.Secret() is { } secret ? new AccessToken(secret) : null;
        var studies = new StudyReader(service);

        app.Use(SecurityHeaders.AddAsync);
        app.Use(new Problems(logs.CreateLogger<HttpHost>()).ExplainAsync);
        app.Use(new OriginGuard(options.Url, checksHost: token is null).CheckAsync);
        app.UseRouting();
        if (token is not null)
        {
            var gate = new TokenGate(token);
            app.Use(gate.CheckAsync);
            gate.Map(app);
        }

        var api = app.MapGroup("/api").ProducesProblems();
        new StudyRoutes(service, studies).Map(api);
        new BlockRoutes(service).Map(api);
        new ResultRoutes(studies, catalog).Map(api);
        app.MapOpenApi("/api/openapi.json");
        new OperatorRoutes(service).Map(app);
        new DashboardRoutes(service, studies, signsIn: token is not null).Map(app.MapGroup("").ExcludeFromDescription());

        try
        {
            await app.StartAsync(cancellation);
            return new HttpHost(app, new UriBuilder(options.Url) { Port = new Uri(app.Urls.First()).Port }.Uri);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await app.DisposeAsync();
            throw new IOException($"Cannot listen on {WebAddress.Origin(options.Url)}: {error.GetBaseException().Message}.", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    // An empty builder reads no environment variable or settings file, so nothing but the options can change what is exposed.
    private static WebApplication Build(HttpOptions options, ILoggerFactory logs)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ApplicationName = "otgof", ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Listen(kestrel, options));

        // A failure to start reaches the user as an exception, and needs no stack trace beside it.
        builder.Logging.AddProvider(new ProgramLogs(logs)).SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder.Services
            .AddRoutingCore()
            .AddOpenApi(ApiDescription.Configure)
            .AddSingleton<IHostLifetime, ProgramLifetime>()
            .ConfigureHttpJsonOptions(json => json.SerializerOptions.NumberHandling = ApiJson.Options.NumberHandling)
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        return builder.Build();
    }

    private static void Listen(KestrelServerOptions kestrel, HttpOptions options)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = MaxRequestBytes;
        kestrel.Limits.MaxConcurrentConnections = 1000;
        var certificate = options.Certificate();
        foreach (var address in options.Addresses())
        {
            kestrel.Listen(address, options.Url.Port, listener =>
            {
                if (certificate is not null)
                {
                    listener.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificate = certificate });
                }
            });
        }
    }

    private sealed class ProgramLogs(ILoggerFactory logs) : ILoggerProvider
    {
        public ILogger CreateLogger(string categoryName) => logs.CreateLogger(categoryName);

        public void Dispose()
        {
        }
    }

    /// <summary>Leaves Ctrl+C and SIGTERM to the program, which stops its parts in order.</summary>
    private sealed class ProgramLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
