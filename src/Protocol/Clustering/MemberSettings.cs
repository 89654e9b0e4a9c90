using System.Net;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;

namespace OtGof.Protocol.Clustering;

/// <summary>The settings on which all members must agree.</summary>
internal static class MemberSettings
{
    public static Config Of(IPEndPoint listen, IEnumerable<string> roles, bool tls) => ConfigurationFactory.ParseString($$"""
        akka {
          actor.provider = cluster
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

            # The peers are trusted, but none has a reason to start actors here.
            deployment.enable-whitelist = on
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

            # A dead member is unreachable after 3.5 s, down 3 s later, and replaced after 1 s more.
            failure-detector {
              heartbeat-interval = 500ms
              acceptable-heartbeat-pause = 2500ms
            }
            down-removal-margin = 1s

            # Only coordinators vote, or the death of many nodes would take the survivors down too.
            downing-provider-class = "Akka.Cluster.SBR.SplitBrainResolverProvider, Akka.Cluster"
            split-brain-resolver {
              active-strategy = keep-majority
              keep-majority.role = {{Roles.Coordinator}}
              stable-after = 3s
              down-all-when-unstable = off
            }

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
