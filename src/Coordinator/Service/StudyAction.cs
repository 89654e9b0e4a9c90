namespace OtGof.Coordinator.Service;

internal enum StudyAction
{
    Pause,

    /// <summary>Continues a paused study, or tries a stopped one again.</summary>
    Resume,
    Cancel,
}
