using OtGof.Studies;

namespace OtGof.Coordinator.Service;

/// <summary>The replicates that a study has so far, and the round that they have reached.</summary>
internal sealed record StudyData(StudyPlan Plan, ReplicateStore Store);
