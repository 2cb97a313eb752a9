"""What build.py does. Standard library only, except the hook that hatchling calls."""
