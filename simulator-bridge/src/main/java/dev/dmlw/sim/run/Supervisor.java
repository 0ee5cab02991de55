package dev.dmlw.sim.run;

import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.scenario.Breakpoint;

/** Decides how far an observed run goes. It is asked on the run's thread, and may use the run's inspector meanwhile. */
public interface Supervisor {
    /** Lets every command run to its end. */
    Supervisor NONE = new Supervisor() {
        @Override
        public boolean goesOn() {
            return true;
        }

        @Override
        public boolean resumesAfter(Breakpoint reached) {
            return true;
        }
    };

    /** Asked some 25 times a second while time advances, always between two events. */
    boolean goesOn() throws SimulationException;

    /**
     * The model stands still, in the middle of what it was doing, until this returns.
     *
     * @return false to pass further breakpoints, and end the command once the access or event under way is complete
     */
    boolean resumesAfter(Breakpoint reached) throws SimulationException;
}
