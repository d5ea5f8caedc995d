namespace ArmAnalysis.Formats;

/// <summary>Writes a file whole or not at all: an error, a full disk or a kill leaves the old file as it was.</summary>
internal static class AtomicFile
{
    /// <summary>Ends the name of a file that is still being written. Readers of a folder pass over these.</summary>
    public const string PartialSuffix = ".partial";

    public static void Write(string path, Action<Stream> write)
    {
        string full = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(full)!;
        Directory.CreateDirectory(folder);

        // In the same folder, because only a rename within one file system is atomic.
        string partial = Path.Combine(folder, $".{Guid.NewGuid():N}{PartialSuffix}");
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(partial, full, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{full} could not be written, and is as it was before: {e.Message}", e);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    /// <summary>UTF-8 without a byte-order mark, lines ending in LF.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });
}
