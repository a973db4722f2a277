namespace TwinkleGa.Workers;

/// <summary>The caller's location, and the drives that its paths may name.</summary>
/// <param name="Drives">Each file-system drive's name and root.</param>
/// <param name="Locations">The file system's location, where programs start, and then the current one.</param>
internal sealed record WorkingLocation(Dictionary<string, string> Drives, string[] Locations)
{
    private const string FileSystem = "FileSystem";

    public static WorkingLocation Of(SessionState caller) => new(
        caller.Drive.GetAllForProvider(FileSystem).DistinctBy(drive => drive.Name).ToDictionary(drive => drive.Name, drive => drive.Root),
        [caller.Path.CurrentFileSystemLocation.Path, caller.Path.CurrentLocation.Path]);

    /// <summary>Takes on what exists here, which on another machine may be nothing.</summary>
    public void Enter(SessionState worker)
    {
        var own = worker.Drive.GetAll().Select(drive => drive.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, root) in Drives.Where(drive => !own.Contains(drive.Key) && Directory.Exists(drive.Value)))
        {
            worker.Drive.New(new PSDriveInfo(name, worker.Provider.GetOne(FileSystem), root, "", null), "global");
        }

        foreach (var location in Locations.Distinct())
        {
            try
            {
                worker.Path.SetLocation(WildcardPattern.Escape(location));
            }
            catch (SessionStateException)
            {
                // The worker stays where it is.
            }
        }
    }
}
