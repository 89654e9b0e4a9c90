using System.Net;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;

namespace OtGof.Protocol.Clustering;

/// <summary>The settings on which all members must agree.</summary>
internal static class MemberSettings
{
    private const string WatchEveryone = "monitored-by-nr-of-members = 100000, acceptable-heartbeat-pause = 2500ms";

    // Akka takes any one member's suspicion for the truth, so a node behind a firewall would make healthy members unreachable.
    private const string SuspectNobody = "monitored-by-nr-of-members = 1, acceptable-heartbeat-pause = 3650d";

    public static Config Of(IPEndPoint listen, IReadOnlyList<string> roles, bool tls) => ConfigurationFactory.ParseString($$"""
        akka {
          actor.provider = cluster
          actor.serializers.daemon-create = "OtGof.Protocol.RefusingSerializer+RemoteDeployment, OtGof.Protocol"

          # A shutdown waits here until the member wants to leave; see Incarnation.
          coordinated-shutdown.phases.before-service-unbind.timeout = 3650d
          remote {
            retry-gate-closed-for = 500ms
            default-remote-dispatcher.executor = default-executor
            backoff-remote-dispatcher.executor = default-executor
            dot-netty.tcp {
              hostname = "{{listen.Address}}"
              port = {{listen.Port}}
              enable-ssl = {{(tls ? "on" : "off")}}
              connection-timeout = 5s
              maximum-frame-size = {{Bounds.FrameBytes}}b
              send-buffer-size = {{Bounds.FrameBytes}}b
              receive-buffer-size = {{Bounds.FrameBytes}}b
            }
          }
          cluster {
            roles = [{{string.Join(", ", roles)}}]
            run-coordinated-shutdown-when-down = off
            seed-node-timeout = 1s
            retry-unsuccessful-join-after = 2s
            periodic-tasks-initial-delay = 100ms
            gossip-interval = 500ms
            leader-actions-interval = 250ms
            unreachable-nodes-reaper-interval = 250ms

            # A dead member is unreachable after 3.5 s, down 3 s later, and replaced after 1 s more. ReachabilityMonitor downs it.
            failure-detector.heartbeat-interval = 500ms
            failure-detector { {{(roles.Contains(Roles.Coordinator) ? WatchEveryone : SuspectNobody)}} }
            downing-provider-class = "Akka.Cluster.NoDowning, Akka.Cluster"
            down-removal-margin = 1s

            singleton {
              role = {{Roles.Coordinator}}
              hand-over-retry-interval = 250ms
              min-number-of-hand-over-retries = 60
            }
            singleton-proxy {
              role = {{Roles.Coordinator}}
              singleton-identification-interval = 250ms
              buffer-size = 0
              log-singleton-identification-failure = off
            }
          }
        }
        """).WithFallback(ClusterSingleton.DefaultConfig());
}
