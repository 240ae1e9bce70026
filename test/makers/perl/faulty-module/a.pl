use Absent::Module;
