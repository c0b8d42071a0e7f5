"""All that needs pyvista. `render.Renderer` draws scenes in a child process."""
