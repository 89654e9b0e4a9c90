using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using OtGof.Coordinator.Service;
using OtGof.Web.Api;
using Prometheus;

namespace OtGof.Web.Operations;

/// <summary>Probes for a supervisor or load balancer, which need no token, and metrics for Prometheus, which do.</summary>
internal sealed class OperatorRoutes(StudyService service)
{
    private const string Tag = "Operations";

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/health/live", () => "live\n").AllowAnonymous()
            .Describe(Tag, "live", "Answers as long as the process does.");
        routes.MapGet("/health/ready", ReadyAsync).AllowAnonymous().ProducesProblem(StatusCodes.Status503ServiceUnavailable)
            .Describe(Tag, "ready", "Answers 200 once the coordinator has its cluster and its database.");
        routes.MapGet("/metrics", MetricsAsync).Produces<string>(StatusCodes.Status200OK, "text/plain")
            .Describe(Tag, "metrics", "The whole cluster in Prometheus's text format.");
    }

    private async Task<string> ReadyAsync(CancellationToken cancellation)
    {
        if (!await service.IsReadyAsync(cancellation))
        {
            throw new EngineUnavailableException("The coordinator is starting, failing over or without its database.");
        }

        return "ready\n";
    }

    private async Task<IResult> MetricsAsync(CancellationToken cancellation)
    {
        var metrics = new ClusterMetrics();
        try
        {
            metrics.Record(await service.ClusterAsync(cancellation), await service.ListAsync(cancellation));
        }
        catch (EngineUnavailableException)
        {
            // The scrape still succeeds, and otgof_ready stays 0.
        }

        return Results.Stream(body => metrics.WriteAsync(body, cancellation), PrometheusConstants.TextContentTypeWithVersionAndEncoding);
    }
}
