// The application's own TanStack Query, as the very module that the hooks use.
export * from '@tanstack/react-query';
