using OtGof.Studies;

namespace OtGof.Coordinator.Service;

/// <summary>A study with the replicates that it has so far.</summary>
internal sealed record StudyData(StudyPlan Plan, ReplicateStore Store);
