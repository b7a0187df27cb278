name: windlab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - ipykernel>=6.29
  - ipywidgets>=8.1.2
  - jupyterlab>=4.2
  - lazy-loader>=0.4
  - matplotlib>=3.9
  - nbclient>=0.10
  - nbformat>=5.10
  - numpy>=2.0
  - openpyxl>=3.1.2
  - pandas>=2.2.2
  - pillow>=10.3
  - scipy>=1.13
  - tqdm>=4.66
  - voila>=0.5.13
  - xlsxwriter>=3.2
  - pip
  - pip:
      - -e .
